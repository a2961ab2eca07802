using System.Text;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Formats;

/// <summary>
/// The model-made tables of planners-tables.txt. Each has its options, the profit of its best plan, and the parts of
/// its first warning, if it should have any.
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

    public static decimal? Best(Instance instance) =>
        new SukpSolver(instance, new SolveOptions { Algorithm = AlgorithmCatalog.Auto }).Run().Answer?.Profit;

    internal static ReadResult Read(string text, ReadOptions options) => Read(Encoding.UTF8.GetBytes(text), options);

    internal static ReadResult Read(byte[] file, ReadOptions options)
    {
        using var intake = new Intake(options);
        intake.Add(new MemoryStream(file), "file");
        return intake.Read();
    }

    [Theory, MemberData(nameof(Names))]
    public void A_table_gives_its_best_plan_and_warns_only_where_it_should(string name)
    {
        var result = Read(Cases[name][4], OptionsOf(name));

        Assert.Equal(Field(name, 2), $"{Best(result.Instance)}");
        if (Field(name, 3) is "")
            Assert.Empty(result.Warnings);
        else
            Assert.All(Field(name, 3).Split(" … "), part => Assert.Contains(part, result.Warnings[0]));
    }

    [Theory, MemberData(nameof(Names))]
    public void A_reading_that_is_sent_back_gives_the_same_instance_and_warnings(string name)
    {
        var first = Read(Cases[name][4], OptionsOf(name));

        var second = Read(
            Cases[name][4],
            new() { CapacityText = OptionsOf(name).CapacityText, Reading = first.Reading }
        );

        Assert.Equal(
            Samples.Write(first.Instance, InstanceFormat.Json),
            Samples.Write(second.Instance, InstanceFormat.Json)
        );
        Assert.Equal(first.Warnings, second.Warnings);
        Assert.Equal(first.Unused, second.Unused);
    }

    [Fact]
    public void Any_row_can_be_said_to_hold_the_limits()
    {
        var reading = new Reading { Rows = [new() { Label = "Rahmen", Role = RowRole.Capacity }] };

        var result = Read(
            "Project,Value,2027,2028\na,3,5,1\nb,8,2,4\nc,5,3,0\nRahmen,,7,4\n",
            new() { Reading = reading }
        );

        Assert.Equal(
            [("2027", 7m), ("2028", 4m)],
            result.Instance.Budgets.Select(budget => (budget.Id, budget.Capacity))
        );
        Assert.Empty(result.Warnings);
    }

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
