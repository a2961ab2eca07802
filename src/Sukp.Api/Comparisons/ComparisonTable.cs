using Sukp.Api.Http;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Api.Comparisons;

/// <summary>An explanation or a shortlist as rows: CSV for programs, and a sheet with names for people.</summary>
internal sealed record ComparisonTable(IEnumerable<string> CsvLines, OutputSheet Sheet)
{
    private const string SharedFields =
        "profit,weight,loss,outcome,upperBound,weightLowerBound,itemsIn,itemsOut,elementsIn,elementsOut,status,runId";

    public static ComparisonTable Of(
        IReadOnlyList<ExplanationEntry> entries,
        Instance instance,
        Objective objective,
        bool sooner
    ) =>
        new ComparisonTable(
            CsvWriting.Table(
                $"item,name,chosen,pinned,{SharedFields},conflict",
                entries.Select(entry =>
                    (object?[])
                        [
                            entry.Item,
                            entry.Name,
                            entry.Chosen,
                            entry.Pinned,
                            .. Fields(entry),
                            Described(entry.Conflict),
                        ]
                )
            ),
            new(
                "Explanations",
                [
                    "Item",
                    "Name",
                    "Chosen",
                    "Pinned",
                    .. Titles(objective, sooner ? " if sooner" : " if reversed"),
                    "Conflict",
                ],
                entries.Select(entry =>
                    (object?[])
                        [
                            entry.Item,
                            entry.Name,
                            YesOrNo(entry.Chosen),
                            YesOrNo(entry.Pinned),
                            .. Cells(entry, instance, objective),
                            Described(entry.Conflict),
                        ]
                )
            )
        ).WithMoves(entries);

    public static ComparisonTable Of(
        IReadOnlyList<ShortlistAnswer> answers,
        EarlyEnd? end,
        Instance instance,
        Objective objective
    )
    {
        IEnumerable<object?[]> rows = answers.Select(
            (answer, index) => (object?[])[index + 1, .. Cells(answer, instance, objective)]
        );
        return new ComparisonTable(
            CsvWriting.Table(
                $"answer,{SharedFields}",
                answers.Select((answer, index) => (object?[])[index + 1, .. Fields(answer)])
            ),
            new(
                "Shortlist",
                ["Answer", .. Titles(objective, "")],
                end is null ? rows : rows.Append(["Ended early", end.Description])
            )
        ).WithMoves(answers);
    }

    public Task WriteCsvAsync(Stream stream, CancellationToken cancellation) =>
        InstanceWriter.WriteLinesAsync(CsvLines, stream, cancellation);

    /// <summary>The workbook of the answer that it is about, with this sheet after the summary.</summary>
    public Task WriteWorkbookAsync(AnswerReport report, Stream stream, CancellationToken cancellation)
    {
        OutputSheet[] sheets = [.. SolutionSheets.Of(report)];
        return SheetWriter.WriteAsync(
            [sheets[0], SolutionSheets.WithoutWeights(Sheet, report.Solution.Instance), .. sheets[1..]],
            stream,
            cancellation
        );
    }

    private static object?[] Fields(AlternativeFields row) =>
        [
            row.Profit,
            row.Weight,
            row.Loss,
            Choices.Name(row.Outcome),
            row.UpperBound,
            row.WeightLowerBound,
            Joined(row.ItemsIn),
            Joined(row.ItemsOut),
            Joined(row.ElementsIn),
            Joined(row.ElementsOut),
            row.Status is Enum status ? Choices.Name(status) : null,
            row.RunId,
        ];

    private static string[] Titles(Objective objective, string when) =>
        [
            $"Profit{when}",
            $"Weight{when}",
            objective == Objective.LeastWeight ? "Weight added" : "Profit lost",
            "Outcome",
            objective == Objective.LeastWeight ? "Least weight possible" : "Most profit possible",
            "Items in",
            "Items out",
            "Elements in",
            "Elements out",
        ];

    private static object?[] Cells(AlternativeFields row, Instance instance, Objective objective) =>
        [
            row.Profit,
            row.Weight,
            row.Loss,
            Choices.Name(row.Outcome),
            objective == Objective.LeastWeight ? row.WeightLowerBound : row.UpperBound,
            Labelled(row.ItemsIn, instance.ItemName),
            Labelled(row.ItemsOut, instance.ItemName),
            Labelled(row.ElementsIn, instance.ElementName),
            Labelled(row.ElementsOut, instance.ElementName),
        ];

    /// <summary>A last column, where any answer has an item in another period.</summary>
    private ComparisonTable WithMoves(IReadOnlyList<AlternativeFields> rows)
    {
        string[] moves = [.. rows.Select(row => Joined(row.Moved.Select(move => move.InWords())))];
        return Array.TrueForAll(moves, move => move == "")
            ? this
            : new(
                CsvLines.Zip(["moved", .. moves.Select(CsvCell.Write)], (line, move) => $"{line},{move}"),
                SolutionSheets.WithColumn(Sheet, "Moved", [.. moves, null])
            );
    }

    private static string Labelled(IEnumerable<string> ids, Func<string, string?> nameOf) =>
        Joined(ids.Select(id => Naming.Label(id, nameOf(id))));

    private static string Described(IReadOnlyList<Condition>? conflict) =>
        Joined((conflict ?? []).Select(condition => condition.Description));

    private static string Joined(IEnumerable<string> texts) => string.Join("; ", texts);

    private static string YesOrNo(bool truth) => truth ? "yes" : "no";
}
