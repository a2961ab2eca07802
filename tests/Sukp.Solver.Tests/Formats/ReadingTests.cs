using Sukp.Solver.Formats;
using static Sukp.Solver.Tests.Formats.PlannerTableTests;

namespace Sukp.Solver.Tests.Formats;

public class ReadingTests
{
    private const string Backlog = "Dish,Value,Effort,Remark,Risk\nsoup,7,2,Ask the cook first,3\nstew,9,5,,8\n";
    private const string Foreign =
        "Ruoka,Hyöty,Ainekset\nsoup,7,leek; salt\nstew,9,leek; beef\n\nAines,Hinta\nleek,2\nsalt,1\nbeef,5\n";

    private static readonly ReadOptions Seven = new() { Capacity = 7 };

    [Fact]
    public void Free_text_is_listed_and_numbers_get_a_warning()
    {
        var result = Read(Backlog, Seven);

        Assert.Equal(["line 1, column Remark"], result.Unused);
        Assert.StartsWith(
            "line 2, column Risk: This column was ignored, but it holds numbers",
            Assert.Single(result.Warnings)
        );
    }

    [Fact]
    public void A_column_that_the_caller_ignores_gets_no_warning()
    {
        var result = Read(Backlog, Seven with { Reading = Roles(("Risk", ColumnRole.Ignore)) });

        Assert.Empty(result.Warnings);
        Assert.Equal(["line 1, column Remark", "line 1, column Risk"], result.Unused);
    }

    [Fact]
    public void A_role_that_the_caller_moves_leaves_the_other_column_over()
    {
        var result = Read(Backlog, Seven with { Reading = Roles(("Risk", ColumnRole.Weight)) });

        Assert.Equal([3, 8], result.Instance.Weights);
        Assert.Contains("column Effort", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_refusal_carries_a_proposal_that_can_be_mended()
    {
        var proposal = (Reading)Assert.Throws<InvalidInputException>(() => Read(Foreign, Seven)).Proposal!;
        ColumnRole[][] roles =
        [
            [ColumnRole.Item, ColumnRole.Profit, ColumnRole.Element],
            [ColumnRole.Element, ColumnRole.Weight],
        ];

        var mended = proposal with
        {
            Tables =
            [
                .. proposal.Tables.Zip(roles, (table, own) =>
                    table with
                    {
                        Columns = [.. table.Columns.Zip(own, (column, role) => column with { Role = role })],
                    }
                ),
            ],
        };

        var result = Read(Foreign, Seven with { Reading = mended });
        Assert.Equal(["soup", "stew"], proposal.Tables[0].Columns[0].Cells);
        Assert.Equal((TableTests.Menu, 0), (TableTests.Meaning(result.Instance), result.Warnings.Count));
    }

    [Fact]
    public void A_reading_fits_a_later_file_and_a_new_column_is_still_noticed()
    {
        var reading = Read(Backlog, Seven with { Reading = Roles(("Risk", ColumnRole.Ignore)) }).Reading;

        var later = Read(
            "Week 2\n\nRisk,Dish,Effort,Value,Votes\n1,tea,1,2,40\n3,soup,2,7,9\n",
            Seven with
            {
                Reading = reading,
            }
        );

        Assert.Equal("soup 7: soup 2; tea 2: tea 1", TableTests.Meaning(later.Instance));
        Assert.Contains("column Votes", Assert.Single(later.Warnings));
    }

    [Fact]
    public void A_file_that_lacks_a_used_column_of_the_reading_is_refused()
    {
        var options = Seven with { Reading = Read(Backlog, Seven).Reading };

        var fault = Assert.Throws<InvalidInputException>(() => Read("Dish,Value\nsoup,7\n", options));

        Assert.StartsWith(
            "reading.tables[0]: Expected a table with the headers 'Dish', 'Value', 'Effort'",
            fault.Message
        );
    }

    [Theory]
    [InlineData(ColumnRole.Profit, ColumnRole.Profit, "each have the role 'profit'")]
    [InlineData(
        ColumnRole.Profit,
        ColumnRole.Needed,
        "has the role 'needed', which needs columns of items and of elements"
    )]
    [InlineData(ColumnRole.Profit, ColumnRole.Status, "needs its 'statuses'")]
    [InlineData(ColumnRole.Profit, ColumnRole.Required, "line 2, column Risk: Expected yes or no, found '3'")]
    public void Roles_that_do_not_fit_are_refused(ColumnRole value, ColumnRole risk, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidInputException>(() =>
                    Read(Backlog, Seven with { Reading = Roles(("Value", value), ("Risk", risk)) })
                )
                .Message
        );

    [Fact]
    public void Any_roles_give_an_instance_or_a_refusal()
    {
        var roles = Enum.GetValues<ColumnRole>();
        var proposal = (Reading)Assert.Throws<InvalidInputException>(() => Read(Foreign, Seven)).Proposal!;
        var refused = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            ReadingColumn Changed(ReadingColumn column) =>
                column with
                {
                    Role = roles[random.Next(random.Next(2) == 0 ? 5 : roles.Length)],
                    Of = random.Next(3) is < 2 and var of ? (Subject)of : null,
                };
            ReadingTable Table(ReadingTable table) =>
                table with
                {
                    Used = random.Next(3) == 0 ? true : null,
                    Layout = (ReadingLayout)random.Next(8),
                    Columns = [.. table.Columns.Select(Changed)],
                };

            var fault = Record.Exception(() =>
                Read(Foreign, Seven with { Reading = new() { Tables = [.. proposal.Tables.Select(Table)] } })
            );

            Assert.True(fault is null or InvalidInputException, $"Seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 599);
    }

    [Theory]
    [InlineData(RowRole.Data, 3)]
    [InlineData(RowRole.Ignore, 2)]
    public void The_caller_has_the_last_word_on_a_row(RowRole role, int itemCount)
    {
        var reading = new Reading { Rows = [new() { Label = "Total", Role = role }] };

        var result = Read("Film,Value,Effort\nUp,7,2\nHeat,9,5\nTotal,1,1\n", Seven with { Reading = reading });

        Assert.Equal((itemCount, 0), (result.Instance.ItemCount, result.Warnings.Count));
    }

    [Fact]
    public void A_key_is_the_id_and_a_title_its_name()
    {
        var instance = Read("Key,Title,Value,Effort\nK-1,Hot soup,7,2\n", Seven).Instance;

        Assert.Equal(("K-1", "Hot soup", "K-1"), (instance.ItemIds[0], instance.NameOfItem(0), instance.ElementIds[0]));
    }

    [Fact]
    public void An_item_that_nothing_covers_is_never_served()
    {
        var result = Read(
            "item,profit,element,weight\nsoup,7,leek,2\ntea,50,,\nstew,1,leek,2\n",
            Seven with
            {
                Needs = Needs.Any,
            }
        );

        Assert.Equal(8, Best(result.Instance));
        Assert.Contains("No element covers the item 'tea'", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_hidden_item_is_left_out_of_every_sheet_and_a_hidden_element_stays()
    {
        static string HidingRow3(string rows) =>
            Workbook.Sheet(rows).Replace("""<row r="3">""", """<row r="3" hidden="1">""");
        var file = Workbook.Of(
            ("Dishes", HidingRow3("Dish,Value\nsoup,7\nstew,9")),
            ("Pantry", HidingRow3("Ingredient,Cost\nleek,2\nsalt,1\nbeef,5")),
            ("Recipes", Workbook.Sheet("Dish,Ingredient\nsoup,leek\nsoup,salt\nstew,beef"))
        );

        var result = Read(file, Seven);

        Assert.Equal("soup 7: leek 2, salt 1", TableTests.Meaning(result.Instance));
        Assert.Collection(
            result.Warnings,
            warning => Assert.Contains("row 3: 'stew' is hidden or filtered out, and was left out", warning),
            warning => Assert.Contains("row 3: 'salt' is hidden or filtered out, but was read", warning)
        );
    }

    [Fact]
    public void A_mark_that_is_merged_across_columns_stands_in_each()
    {
        const string Merged = """<mergeCells><mergeCell ref="C3:D3"/></mergeCells>""";
        var sheet = Workbook.Sheet("Dish,Value,salt,leek,beef\nCost,,1,2,5\nsoup,7,x,,\nstew,9,,x,x", after: Merged);

        Assert.Equal((TableTests.Menu, ""), TableTests.Read(Workbook.Of(("Plan", sheet))));
    }

    [Fact]
    public void Two_backlogs_in_one_workbook_are_a_question()
    {
        var file = Workbook.Of(
            ("Plan", Workbook.Sheet("Dish,Value,Effort\nsoup,7,2")),
            ("Plan (2)", Workbook.Sheet("Dish,Value,Effort\nstew,9,5"))
        );

        var fault = Assert.Throws<InvalidInputException>(() => Read(file, Seven));
        var proposal = (Reading)fault.Proposal!;
        var second = proposal with
        {
            Tables = [proposal.Tables[0] with { Used = false }, proposal.Tables[1] with { Used = true }],
        };

        Assert.Contains("The sheets 'Plan', 'Plan (2)' each say", fault.Message);
        Assert.Equal(["stew"], Read(file, Seven with { Reading = second }).Instance.ItemIds);
    }

    private static Reading Roles(params (string Header, ColumnRole Role)[] columns) =>
        new()
        {
            Tables =
            [
                new()
                {
                    Columns =
                    [
                        .. columns.Select(column => new ReadingColumn { Header = column.Header, Role = column.Role }),
                    ],
                },
            ],
        };
}
