using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;
using Sukp.Testing;

namespace Sukp.Solver.Tests.Formats;

public class RoundTripTests
{
    private static readonly string[] Pieces =
    [
        "=1+1",
        "+",
        "-",
        "@",
        "'",
        "\"",
        " ",
        ",",
        ";",
        "\t",
        "\n",
        "\r\n",
        "\\",
        "NULL",
        "Total",
        "é",
        "東",
        "🙂",
        "item",
        "<b>",
        "007",
        "_x000D_",
        "[a]",
        "|",
    ];

    [Theory]
    [InlineData(InstanceFormat.Json)]
    [InlineData(InstanceFormat.Csv)]
    [InlineData(InstanceFormat.Text)]
    [InlineData(InstanceFormat.Xlsx)]
    public void Reading_back_what_was_written_gives_the_same_instance(InstanceFormat format)
    {
        for (var seed = 0; seed < (format == InstanceFormat.Xlsx ? 300 : 1000); seed++)
        {
            var random = new Random(seed);
            // A row named Total that holds the sum of those above it is one, in any workbook.
            var ids = Array.FindAll(AwkwardIds(random), id => format != InstanceFormat.Xlsx || !id.Contains("Total"));
            var instance = Samples.Small(
                random,
                (NumberKind)(seed % 5),
                id: format == InstanceFormat.Text ? null : index => ids[index]
            );

            Assert.Equal(Samples.Content(instance), Samples.Content(Samples.Read(Samples.Bytes(instance, format))));
        }
    }

    [Theory]
    [InlineData(InstanceFormat.Json)]
    [InlineData(InstanceFormat.Xlsx)]
    public void So_it_does_with_budgets_rules_requirements_pins_and_names(InstanceFormat format)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var ids = Array.FindAll(AwkwardIds(random), id => !id.Contains("Total"));
            var instance = Plans.Seeded(random, size: 8, id: index => ids[index], huge: seed % 4 == 0);

            Assert.Equal(Plans.Content(instance), Plans.Content(Samples.Read(Samples.Bytes(instance, format))));
        }
    }

    [Fact]
    public async Task No_cell_is_a_formula_to_a_spreadsheet()
    {
        var instance = new InstanceBuilder()
            .AddElement("@sum", 1)
            .AddItem("=1+1", 2, "@sum")
            .AddItem("\t-3", 1)
            .Build(5);
        var solution = new MemoryStream();

        await InstanceWriter.WriteLinesAsync(CsvWriting.Lines(Solution.Of(instance, [0])), solution, default);

        Assert.Equal(
            "\ufeffitem,profit,element,weight,capacity\n'=1+1,2,'@sum,1,5\n\"'\t-3'\",1,,,5\n",
            Samples.Write(instance, InstanceFormat.Csv)
        );
        Assert.Equal("\ufeffitem,profit,marginalWeight\n'=1+1,2,1\n"u8.ToArray(), solution.ToArray());
    }

    [SkippableFact]
    public void Another_solver_reads_the_LP_file_and_finds_the_same_optimum()
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (model, report) = (Path.Combine(folder.Path, "model.lp"), Path.Combine(folder.Path, "report.txt"));
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var ids = AwkwardIds(random);
            var instance = Samples.Small(random, (NumberKind)(seed % 3), id: index => ids[index]);
            File.WriteAllText(model, Samples.Write(instance, InstanceFormat.Lp));

            Programs.Run("glpsol", "--lp", model, "--output", report);

            var found = Regex.Match(File.ReadAllText(report), @"profit = (\S+)").Groups[1].Value;
            Assert.Equal(
                Samples.Optimum(instance, new()),
                Samples.Exact(decimal.Parse(found, CultureInfo.InvariantCulture))
            );
        }
    }

    [SkippableTheory]
    [InlineData("e15", "", 9)]
    [InlineData("e19", "e20", 9e8)]
    [InlineData("e-12", "", 9)]
    public void The_LP_file_scales_numbers_that_solvers_refuse_and_says_so(string weight, string profit, double best)
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (model, report) = (Path.Combine(folder.Path, "model.lp"), Path.Combine(folder.Path, "report.txt"));
        var json = $$"""
            { "capacity": 20{{weight}}, "budgets": [{ "id": "b", "capacity": 10{{weight}} }],
              "elements": [{ "id": "u", "weight": 6{{weight}}, "uses": { "b": 6{{weight}} } },
                           { "id": "o", "weight": 4{{weight}} }, { "id": "l", "weight": 7{{weight}}, "uses": { "b": 7{{weight}} } }],
              "items": [{ "id": "x", "profit": 5{{profit}}, "elements": ["u", "o"] },
                        { "id": "y", "profit": 4{{profit}}, "elements": ["u"] },
                        { "id": "z", "profit": 8{{profit}}, "elements": ["l"] }] }
            """;
        var text = Samples.Write(Samples.Read(json), InstanceFormat.Lp);
        File.WriteAllText(model, text);

        Programs.Run("glpsol", "--lp", model, "--output", report);

        static double Number(Match found) => double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(best, Number(Regex.Match(File.ReadAllText(report), @"profit = (\S+)")));
        Assert.All(Regex.Matches(text, @"\+ (\S+) [xy]"), term => Assert.InRange(Number(term), 1e-3, 1e9));
        Assert.Equal(profit == "" ? 2 : 3, Regex.Count(text, "multiplied by"));
    }

    [SkippableFact]
    public void The_LP_file_holds_budgets_rules_requirements_and_pins()
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (model, report) = (Path.Combine(folder.Path, "model.lp"), Path.Combine(folder.Path, "report.txt"));
        var answered = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var ids = AwkwardIds(random);
            var instance = Plans.Seeded(random, size: 5, id: index => ids[index]);
            File.WriteAllText(model, Samples.Write(instance, InstanceFormat.Lp));

            Programs.Run("glpsol", "--lp", model, "--output", report);

            var found = Regex.Match(File.ReadAllText(report), @"INTEGER OPTIMAL\s+Objective:\s+profit = (\S+)");
            answered += found.Success ? 1 : 0;
            Assert.Equal(
                Plans.Optimum(instance),
                found.Success ? decimal.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture) : null
            );
        }

        Assert.InRange(answered, 50, 190);
    }

    [Fact]
    public void The_generator_repeats_from_its_seed_and_keeps_its_parameters()
    {
        var instance = InstanceGenerator.Generate(400, 500, 0.1, 0.75, seed: 3);

        Assert.Equal(
            Samples.Content(instance),
            Samples.Content(InstanceGenerator.Generate(400, 500, 0.1, 0.75, seed: 3))
        );
        Assert.NotEqual(
            Samples.Content(instance),
            Samples.Content(InstanceGenerator.Generate(400, 500, 0.1, 0.75, seed: 4))
        );
        Assert.InRange(instance.PairCount, 19_500, 20_500);
        Assert.Equal(Math.Floor(0.75m * instance.Weights.Sum()), instance.Capacity);
        Assert.Equal(12, InstanceGenerator.Generate(3, 4, 1, 1, seed: 0).PairCount);
    }

    private static string[] AwkwardIds(Random random) =>
        [.. Enumerable.Range(0, 200).Select(_ => string.Concat(random.GetItems(Pieces, random.Next(1, 5)))).Distinct()];
}
