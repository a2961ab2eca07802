using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using static Sukp.Solver.Tests.Formats.Asked;

namespace Sukp.Solver.Tests.Formats;

public class ReadingTests
{
    private const string Backlog =
        "Dish,Value,Effort,Remark,Risk,Course\nsoup,7,2,Ask the cook first,3,Hot\nstew,9,5,,8,Hot\nice,1,9,,1,Cold\n";
    private const string Foreign =
        "Ruoka,Hyöty,Ainekset\nsoup,7,leek; salt\nstew,9,leek; beef\n\nAines,Hinta\nleek,2\nsalt,1\nbeef,5\n";

    [Fact]
    public void Further_numbers_are_measures_categories_are_labels_and_free_text_is_listed()
    {
        var result = Through(Backlog);
        var answer = SukpSolver.Solve(result.Instance, new()).Solution;

        Assert.Equal(["line 1, column Remark"], result.Unused);
        Assert.Equal(new BudgetUse("Risk", 11, null, null), Assert.Single(answer.Budgets));
        Assert.Contains(answer.Totals, total => total is { Label: "Course", Value: "Hot", Profit: 16, Weight: 7 });
    }

    [Fact]
    public void A_measure_is_no_limit_and_one_that_cannot_be_read_is_no_fault()
    {
        Assert.Contains(
            "The capacity is missing",
            Assert.Throws<InvalidInputException>(() => Through(Backlog, new ReadOptions())).Message
        );
        Assert.Equal(
            ["line 1, column Length"],
            Through("Dish,Value,Effort,Length\nsoup,7,2,3 cm\nstew,9,5,2 ft\n").Unused
        );
    }

    [Fact]
    public void Rules_on_items_that_weigh_nothing_need_no_capacity() =>
        Assert.Equal(
            5,
            Best(
                Through(
                    """{"items":[{"id":"a","profit":5},{"id":"b","profit":4}],"rules":[{"items":["a","b"],"atMost":1}]}""",
                    new ReadOptions()
                ).Instance
            )
        );

    [Fact]
    public void The_user_has_the_last_word_on_a_column()
    {
        Assert.Empty(Through(Backlog, Ten with { Reading = Roles(("Risk", ColumnRole.Ignore)) }).Instance.Budgets);
        Assert.Equal(
            [3, 8, 1],
            Through(Backlog, Ten with { Reading = Roles(("Risk", ColumnRole.Weight)) }).Instance.Weights
        );
    }

    [Fact]
    public void Doubts_come_with_a_proposal_that_can_be_mended_in_place_of_choosing()
    {
        var proposal = (Reading)Assert.Throws<DoubtException>(() => Through(Foreign)).Proposal!;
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

        Assert.Equal(
            (null, "What should be as large as possible?"),
            (proposal.Tables[0].Columns[1].Role, proposal.Tables[0].Columns[1].Doubt)
        );
        Assert.Equal(TableTests.Menu, TableTests.Meaning(Through(Foreign, Ten with { Reading = mended }).Instance));
    }

    [Fact]
    public void What_was_said_holds_the_choices_and_options_and_no_guess()
    {
        var options = Ten with { Encoding = "utf-8", Sheet = "Plan" };
        var said = Through("Key,Value,Effort,Status\na,1,2,Done\nb,2,3,Open\n", options, "status:Done=done").Said!;

        Assert.Equal(["status:Done=done"], said.Choices);
        Assert.Equal(("10", "utf-8", "Plan", null), (said.Capacity, said.Encoding, said.Sheet, said.Needs));
        Assert.Empty(said.Tables);
        Assert.Empty(said.Rows);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Next_weeks_statuses_are_not_hidden_by_this_weeks_reading(bool sendsAllThatWasShown)
    {
        var first = Through("Key,Value,Effort,Status\na,1,2,Done\nb,2,3,Open\n", "status:Done=done");
        var options = new ReadOptions { Reading = sendsAllThatWasShown ? first.Proposal : first.Said };

        var pins = Through(
            "Week 2\n\nStatus,Key,Effort,Value\nDone,a,2,1\nCancelled,b,3,2\nParked,c,1,1\n",
            options,
            "status:Parked=excluded"
        ).Instance.Pins;

        Assert.Equal(["a"], pins.RequiredItems);
        Assert.Equal(["b", "c"], pins.ExcludedItems);
    }

    [Theory]
    [InlineData("Key,Value,Effort\na,,2\nb,,3\n", "Key,Value,Effort\na,4,2\nb,5,3\n", "profit=(count)")]
    [InlineData("Key,Value,Effort\na,4,7200\nb,5,3600\n", "Key,Value,Effort\na,4,2\nb,5,1\n", "scale:Effort=/3600")]
    [InlineData(
        "Key,Value,Effort,Tila\na,4,2,offen\nb,5,3,offen\nc,1,1,Pois\n",
        "Key,Value,Effort,Tila\na,4,2,offen\nb,5,3,offen\nd,1,1,offen\nc,1,1,Pois\ne,1,1,Ei\n",
        "column:Tila=excluded Pois, not offen"
    )]
    public void An_answer_is_asked_for_again_when_what_it_rested_on_is_gone(
        string thisWeek,
        string nextWeek,
        string choice
    )
    {
        var options = new ReadOptions { Reading = Through(thisWeek, choice).Said };

        Assert.NotNull(Through(thisWeek, options).Instance);
        Assert.StartsWith(First(nextWeek, options).Code, choice);
    }

    [Fact]
    public void A_correction_names_one_row_and_one_that_matches_nothing_is_refused()
    {
        const string Text = "Project,Title,Value,Effort\nPortal,Search,3,1\nPortal,Export,4,1\nShop,Cart,5,1\n";
        ReadOptions Without(string label) =>
            Ten with
            {
                Reading = new() { Rows = [new() { Label = label, Role = RowRole.Ignore }] },
            };

        Assert.Equal(["Search", "Cart"], Through(Text, Without("Export")).Instance.ItemIds);
        Assert.StartsWith(
            "reading.rows: No row has the id or the name 'Portal'",
            Assert.Throws<InvalidInputException>(() => Through(Text, Without("Portal"))).Message
        );
    }

    [Fact]
    public void A_file_that_lacks_a_column_of_the_reading_is_refused() =>
        Assert.StartsWith(
            "reading.tables[0]: Expected a table with the headers 'Risk'",
            Assert
                .Throws<InvalidInputException>(() =>
                    Through("Dish,Value\nsoup,7\n", Ten with { Reading = Roles(("Risk", ColumnRole.Weight)) })
                )
                .Message
        );

    [Fact]
    public void An_id_that_is_no_choice_is_refused_and_a_stale_one_is_asked_again()
    {
        Assert.StartsWith(
            "choose: ",
            Assert.Throws<InvalidInputException>(() => Read([.. "a,b"u8], Ten with { Choose = ["yes"] })).Message
        );
        Assert.Equal("profit", First(Backlog, Ten with { Choose = ["profit=Worth"] }).Code);
    }

    [Fact]
    public void A_long_list_of_choices_comes_twelve_at_a_time()
    {
        var headers = Enumerable.Range(0, 26).Select(at => $"{(char)('a' + at)}q").ToArray();
        var text =
            $"Key,Effort,{string.Join(',', headers)}\nK1,2,{string.Join(',', Enumerable.Range(2, 26))}\nK2,3,{string.Join(',', Enumerable.Range(40, 26))}\n";

        Assert.Equal(12, First(text).Choices.Count);
        Assert.Equal([27, 65], Through(text, "profit=>11", "profit=>22", "profit=zq").Instance.Profits);
    }

    [Theory]
    [InlineData(ColumnRole.Profit, "each have the role 'profit'")]
    [InlineData(ColumnRole.Needed, "has the role 'needed', which needs columns of items and of elements")]
    [InlineData(ColumnRole.Required, "line 2, column Risk: Expected yes or no, found '3'")]
    public void Roles_that_do_not_fit_are_refused(ColumnRole risk, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidInputException>(() =>
                    Through(Backlog, Ten with { Reading = Roles(("Value", ColumnRole.Profit), ("Risk", risk)) })
                )
                .Message
        );

    [Fact]
    public void Any_roles_give_an_instance_or_a_refusal()
    {
        var roles = Enum.GetValues<ColumnRole>();
        var cases = PlannerTableTests.All.ToArray();
        var refused = 0;
        for (var seed = 0; seed < 4000; seed++)
        {
            var (random, (text, options)) = (new Random(seed), cases[seed % cases.Length]);
            ReadingColumn Changed(ReadingColumn column) =>
                random.Next(3) > 0
                    ? column
                    : column with
                    {
                        Role = roles[random.Next(random.Next(2) == 0 ? 5 : roles.Length)],
                        Of = random.Next(3) is < 2 and var of ? (Subject)of : null,
                    };
            ReadingTable Table(ReadingTable table) =>
                table with
                {
                    Used = random.Next(9) == 0 ? false : null,
                    Layout = (ReadingLayout)random.Next(8),
                    Columns = [.. table.Columns.Select(Changed)],
                };
            var shown = Through(text, options with { IsPreview = true }).Proposal!;

            var fault = Record.Exception(() =>
                Through(text, options with { Reading = new() { Tables = [.. shown.Tables.Select(Table)] } })
            );

            Assert.True(fault is null or InvalidInputException, $"Seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 3900);
    }

    [Theory, InlineData(RowRole.Data, 3), InlineData(RowRole.Ignore, 2)]
    public void The_user_has_the_last_word_on_a_row(RowRole role, int itemCount)
    {
        var reading = new Reading { Rows = [new() { Label = "Total", Role = role }] };

        Assert.Equal(
            itemCount,
            Through(
                "Film,Value,Effort\nUp,7,2\nHeat,9,5\nTotal,16,7\n",
                Ten with
                {
                    Reading = reading,
                }
            ).Instance.ItemCount
        );
    }

    [Fact]
    public void Any_row_can_be_said_to_hold_the_limits()
    {
        var reading = new Reading { Rows = [new() { Label = "Rahmen", Role = RowRole.Capacity }] };

        var instance = Through(
            "Project,Value,2027,2028\na,3,5,1\nb,8,2,4\nc,5,3,0\nRahmen,,7,4\n",
            new ReadOptions { Reading = reading }
        ).Instance;

        Assert.Equal([("2027", 7m), ("2028", 4m)], instance.Budgets.Select(budget => (budget.Id, budget.Capacity)));
    }

    [Fact]
    public void A_key_is_the_id_and_a_title_its_name()
    {
        var instance = Through("Key,Title,Value,Effort\nK-1,Hot soup,7,2\n").Instance;

        Assert.Equal(("K-1", "Hot soup", "K-1"), (instance.ItemIds[0], instance.NameOfItem(0), instance.ElementIds[0]));
    }

    [Fact]
    public void An_item_that_nothing_covers_is_never_served() =>
        Assert.Equal(
            8,
            Best(
                Through(
                    "item,profit,element,weight\nsoup,7,leek,2\ntea,50,,\nstew,1,leek,2\n",
                    Ten with
                    {
                        Needs = Needs.Any,
                    }
                ).Instance
            )
        );

    [Fact]
    public void A_hidden_item_can_be_left_out_of_every_sheet_and_a_hidden_element_kept()
    {
        static string HidingRow3(string rows) =>
            Workbook.Sheet(rows).Replace("""<row r="3">""", """<row r="3" hidden="1">""");
        var file = Workbook.Of(
            ("Dishes", HidingRow3("Dish,Value\nsoup,7\nstew,9")),
            ("Pantry", HidingRow3("Ingredient,Cost\nleek,2\nsalt,1\nbeef,5")),
            ("Recipes", Workbook.Sheet("Dish,Ingredient\nsoup,leek\nsoup,salt\nstew,beef"))
        );

        var result = Through(file, "withdrawn:Dish, hidden=ignore", "withdrawn:Ingredient, hidden=data");

        Assert.Equal("soup 7: leek 2, salt 1", TableTests.Meaning(result.Instance));
    }

    [Fact]
    public void A_mark_that_is_merged_across_columns_stands_in_each()
    {
        const string Merged = """<mergeCells><mergeCell ref="C3:D3"/></mergeCells>""";
        var sheet = Workbook.Sheet("Dish,Value,salt,leek,beef\nCost,,1,2,5\nsoup,7,x,,\nstew,9,,x,x", after: Merged);

        Assert.Equal((TableTests.Menu, ""), TableTests.Read(Workbook.Of(("Plan", sheet))));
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
