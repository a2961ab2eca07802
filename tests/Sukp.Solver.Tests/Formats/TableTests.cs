using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Formats;

public class TableTests
{
    public const string Pairs =
        "item,profit,element,weight\nsoup,7,leek,2\nsoup,7,salt,1\nstew,9,leek,2\nstew,9,beef,5\n";
    public const string Menu = "soup 7: leek 2, salt 1; stew 9: beef 5, leek 2";

    public static TheoryData<string> Layouts =>
        [
            "item,profit,element,weight\nsoup,7,leek,2\nsoup,7,salt,1\nstew,9,leek,2\nstew,9,beef,5\n",
            "Recipe name;Value (€);Ingredient;Cost (€)\nsoup;7;leek;2\nsoup;7;salt;1\nstew;9;leek;2\nstew;9;beef;5\n",
            "Features, value and "
                + "cost\n\nfeatureId,notes,businessValue,component_id,cost_eur\nsoup,hot,7,leek,2\nsoup,,,salt,1\nstew,slow,9,leek,\nstew,,,beef,5\n",
            "item,profit,element,weight\nsoup,$7.00,leek,2 kg\nsoup,$7,salt,1kg\nstew,$9,leek,2 KG\nstew,$9,beef,5 "
                + "kg\n",
            "item,profit,element,weight,used\nsoup,7,leek,2,yes\nsoup,7,salt,1,yes\nsoup,7,beef,5,no\nstew,9,leek,2,TRUE\nstew,9,beef,5,x\n",
            "item,profit,element 1,weight 1,element 2,weight 2\nsoup,7,leek,2,salt,1\nstew,9,leek,2,beef,5\n",
            "item,profit,elements,weights\nsoup,7,leek|salt,2|1\nstew,9,leek | beef,2 | 5\n",
            "item\tprofit\telements\tweights\nsoup\t7\t{leek,salt}\t{2,1}\nstew\t9\t{\"leek\",beef}\t{2,5}\n",
            "item;profit;elements;weights\nsoup;7;['leek', 'salt'];[2, 1]\nstew;9;['leek', 'beef'];[2, 5]\n",
            "Needs\nitem,element\nsoup,leek\nsoup,salt\nstew,leek\nstew,beef\n\nDishes\nitem,profit\nsoup,7\nstew,9\n\nPantry\nname,cost\nleek,2\nsalt,1\nbeef,5\n",
            "item,profit,needs\nsoup,7,leek salt\nstew,9,leek and beef\n\nelement,weight\nleek,2\nsalt,1\nbeef,5\n",
            "item,profit,elements\nsoup,7,leek,salt\nstew,9,leek,beef\n\nelement,weight\nleek,2\nsalt,1\nbeef,5\n",
            "item,profit,needs,,element,weight\nsoup,7,leek + salt,,leek,2\nstew,9,\"leek, "
                + "beef\",,salt,1\n,,,,beef,5\n",
            "item,profit,leek,salt,beef\nsoup,7,x,x,\nstew,9,1,,X\ncost,,2,1,5\n",
            "element,weight,soup,stew\nprofit,,7,9\nleek,2,1,1\nsalt,1,1,0\nbeef,5,0,1\n",
            ",leek,salt,beef\nsoup,1,1,0\nstew,1,0,1\n\nitem,profit\nsoup,7\nstew,9\n\nelement,weight\nleek,2\nsalt,1\nbeef,5\n",
            "| **Item** | Profit | Element | Weight |\n|:--|--:|:--|--:|\n| `soup` | 7 | leek | 2 |\n| soup | 7 | "
                + "salt | 1 |\n| stew | 9 | leek | 2 |\n| stew | 9 | beef | 5 |\n",
            " item | profit |  elements   | weights\n------+--------+-------------+--------\n soup |      7 | "
                + "{leek,salt} | {2,1}\n stew |      9 | {leek,beef} | {2,5}\n(2 rows)\n",
            "{\"data\":{\"elements\":{\"leek\":2,\"salt\":{\"weight\":1},\"beef\":5},\"items\":{\"soup\":{\"profit\":7,\"elements\":[\"leek\",\"salt\"]},\"stew\":{\"profit\":9,\"elements\":[\"leek\",\"beef\"]}}},\"meta\":{}}",
            "[{\"item\":\"soup\",\"value\":7,\"parts\":[\"leek\",\"salt\"],\"costs\":[2,1]},{\"item\":\"stew\",\"value\":9,\"parts\":[\"leek\",\"beef\"],\"costs\":[2,5]}]",
            "{\"item\":[\"soup\",\"soup\",\"stew\",\"stew\"],\"profit\":[7,7,9,9],\"element\":[\"leek\",\"salt\",\"leek\",\"beef\"],\"weight\":[2,1,2,5]}",
            "{\"recipes\":[{\"id\":\"soup\",\"value\":7,\"needs\":[\"leek\",\"salt\"]},{\"id\":\"stew\",\"value\":9,\"needs\":[\"leek\",\"beef\"]}],\"pantry\":[{\"id\":\"leek\",\"cost\":2},{\"id\":\"salt\",\"cost\":1},{\"id\":\"beef\",\"cost\":5}]}",
        ];

    /// <summary>Whatever the order of items and elements.</summary>
    public static string Meaning(Instance instance)
    {
        string Element(int element) => $"{instance.ElementIds[element]} {instance.Weights[element]}";
        string Item(string id, int item) =>
            $"{id} {instance.Profits[item]}: "
            + $"{string.Join(", ", instance.ElementsOf(item).ToArray().Select(Element).Order())}";
        return string.Join("; ", instance.ItemIds.Select(Item).Order());
    }

    public static (string Meaning, string Warnings) Read(byte[] file, ReadOptions? options = null)
    {
        var warnings = new List<string>();
        var instance = Samples.Read(file, (options ?? new()) with { Capacity = 10, OnWarning = warnings.Add });
        return (Meaning(instance), string.Join('\n', warnings));
    }

    [Theory, MemberData(nameof(Layouts))]
    public void Every_clean_layout_reads_the_same_with_no_question(string text) => Assert.Equal((Menu, ""), Read(text));

    [Theory]
    [InlineData("Grand Total,32,,10\n", "line 6: 'Grand Total'")]
    [InlineData(",,Sum,10\n", "line 6: 'Sum'")]
    [InlineData("\nSource: the cook\n", "line 7: 'Source: the cook'")]
    public void What_is_plainly_no_data_is_only_listed(string rows, string unused)
    {
        var result = Asked.Through(Pairs + rows);

        Assert.Equal((Menu, unused), (Meaning(result.Instance), Assert.Single(result.Unused)));
    }

    [Theory]
    [InlineData("{\"items\":[{\"id\":\"a\",\"elements\":[\"x\"]}]}", "each element has the weight 1")]
    [InlineData("{\"elements\":{\"a\":1,\"A \":1},\"items\":[]}", "elements[1]: 'A ' looks like 'a'")]
    [InlineData(
        "{\"elements\":[],\"items\":[{\"id\":\"a\",\"profit\":1}]}",
        "items[0]: Nothing says what the item 'a' needs"
    )]
    public void Our_own_JSON_raises_no_doubt_and_a_likely_slip_gets_a_warning(string text, string warning) =>
        Assert.Contains(warning, Read(text).Warnings);

    [Theory]
    [InlineData(
        "item,profit,element,weight\nsoup,7,leek,2 kg\nsoup,7,salt,10 ml\nstew,9,leek,2 kg\nstew,9,beef,5\n",
        "line 3, column weight: The units are mixed"
    )]
    [InlineData(
        "item,profit,needs\nsoup,7,leek; slat\n\nelement,weight\nleek,2\nsalt,1\nbeef,5\n",
        "line 2: The element 'slat' has no weight"
    )]
    [InlineData(
        "item,profit,element 1,element 2,weight\na,1,leek,salt,3\n",
        "one column of elements for each column of weights"
    )]
    [InlineData("item,profit,leek,salt,beef\nsoup,7,1,2,0\nstew,9,1,0,1\n", "line 2, column salt: Expected a mark")]
    public void What_has_no_reading_is_refused_with_its_remedy(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Fact]
    public void Options_settle_what_the_file_does_not_say()
    {
        var own = new ReadOptions
        {
            ItemColumn = "gericht",
            ProfitColumn = "Punkte",
            ElementColumn = "Zutat",
            WeightColumn = "Preis (€)",
        };
        const string Plain = "soup 1: leek 1, salt 1; stew 1: leek 1";

        Assert.Equal(
            (Menu, ""),
            Read(Pairs.Replace("item,profit,element,weight", "Gericht,Punkte,Zutat,Preis (€)"), own)
        );
        Assert.Equal(Plain, Read("soup;leek;salt\nstew;leek", new() { Layout = TableLayout.Rows }).Meaning);
        Assert.Equal(
            Plain,
            Read("Recipe,First,Second\nsoup,leek,salt\nstew,leek,\n", new() { Layout = TableLayout.Rows }).Meaning
        );
        Assert.Equal(Plain, Read("item,element\nsoup,leek~salt\nstew,leek\n", new() { ListSeparator = "~" }).Meaning);
        Assert.Equal("a 1: x;y 1", Read("item,elements\na,x;y\n", new() { Layout = TableLayout.Pairs }).Meaning);
        Assert.Contains(
            "profitColumn: Expected the header 'Punkte'",
            Assert.Throws<InvalidInputException>(() => Read(Pairs, new() { ProfitColumn = "Punkte" })).Message
        );
    }

    [Fact]
    public void Names_with_commas_and_ids_like_headers_stay_ids() =>
        Assert.Equal(
            ("Total 3: Li, Bo 2, tool 1; service 4: Li, An 2, tool 1", ""),
            Read(
                "item,profit,element,weight\nTotal,3,\"Li, Bo\",2\nTotal,3,tool,1\nservice,4,\"Li, "
                    + "An\",2\nservice,4,tool,1\n"
            )
                is var (meaning, warnings)
                ? (string.Join("; ", meaning.Split("; ").Order(StringComparer.Ordinal)), warnings)
                : default
        );

    [Theory]
    [InlineData("2,5", "12.5", 12.5)]
    [InlineData("2.5", "12,000", 12000)]
    [InlineData("2.5", "12.000", 12)]
    [InlineData("€ 2", "1 200 EUR", 1200)]
    public void The_capacity_is_spelt_as_the_files_numbers_are(string weight, string typed, decimal capacity) =>
        Assert.Equal(
            capacity,
            Samples.Read($"item;profit;element;weight\na;1;x;{weight}\n", new() { CapacityText = typed }).Capacity
        );

    [Fact]
    public void A_capacity_in_another_unit_is_refused() =>
        Assert.Contains(
            "capacity: The units are mixed",
            Assert
                .Throws<InvalidInputException>(() =>
                    Samples.Read("item,profit,element,size (MB)\na,1,x,600\n", new() { CapacityText = "1 GB" })
                )
                .Message
        );

    private static (string Meaning, string Warnings) Read(string text, ReadOptions? options = null) =>
        Read(System.Text.Encoding.UTF8.GetBytes(text), options);
}
