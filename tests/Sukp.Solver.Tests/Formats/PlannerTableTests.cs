using Sukp.Solver.Formats;

namespace Sukp.Solver.Tests.Formats;

/// <summary>
/// The model-made tables of planners-tables.txt. Each has its options, the choices that it takes, in order, and the
/// profit of its best plan.
/// </summary>
public class PlannerTableTests
{
    private static readonly Dictionary<string, string[]> Cases = File.ReadAllText(
            Path.Combine(AppContext.BaseDirectory, "Formats", "planners-tables.txt")
        )
        .Split("== ", StringSplitOptions.RemoveEmptyEntries)
        .Select(text => text.Split('\n', 5))
        .ToDictionary(lines => lines[0]);

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> NamesOfPlainCells =>
        [.. Cases.Keys.Where(name => !Cases[name][4].Any("\"|#<".Contains))];

    internal static IEnumerable<(string Text, ReadOptions Options)> All =>
        Cases.Keys.Select(name => (Cases[name][4], OptionsOf(name)));

    [Theory, MemberData(nameof(Names))]
    public void A_table_asks_just_these_questions_and_gives_its_best_plan(string name)
    {
        var result = Read(name);

        Assert.Equal(Field(name, 3), $"{Asked.Best(result.Instance)}");
        Assert.Empty(result.Warnings);
    }

    [Theory, MemberData(nameof(Names))]
    public void What_was_said_and_what_was_shown_each_give_the_same_instance_again(string name)
    {
        var first = Read(name);

        Assert.All([first.Said, first.Proposal], reading =>
            Assert.Equal(
                Samples.Write(first.Instance, InstanceFormat.Json),
                Samples.Write(
                    Asked.Through(Cases[name][4], new ReadOptions { Reading = reading }).Instance,
                    InstanceFormat.Json
                )
            )
        );
    }

    [Theory, MemberData(nameof(NamesOfPlainCells))]
    public void A_workbook_reads_as_its_text_does(string name)
    {
        var workbook = Workbook.Of(("Plan", Workbook.Sheet(Cases[name][4])));

        Assert.Equal(
            Field(name, 3),
            $"{Asked.Best(Asked.Through(workbook, OptionsOf(name), ChoicesOf(name)).Instance)}"
        );
    }

    private static ReadResult Read(string name) => Asked.Through(Cases[name][4], OptionsOf(name), ChoicesOf(name));

    private static string[] ChoicesOf(string name) =>
        Field(name, 2).Split(" & ", StringSplitOptions.RemoveEmptyEntries);

    private static string Field(string name, int line) => Cases[name][line].Split(':', 2)[1].Trim();

    private static ReadOptions OptionsOf(string name)
    {
        var given = System.Web.HttpUtility.ParseQueryString(Field(name, 1));
        return new()
        {
            CapacityText = given["capacity"],
            ElementColumn = given["elementColumn"],
            WeightColumn = given["weightColumn"],
            Needs = given["needs"] is null ? null : Needs.Any,
        };
    }
}
