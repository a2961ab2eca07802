using System.IO.Compression;
using ExcelDataReader;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using static Sukp.Solver.Tests.Formats.TableTests;

namespace Sukp.Solver.Tests.Formats;

public class WorkbookTests
{
    private const string Merged =
        """<mergeCells><mergeCell ref="A1:D1"/><mergeCell ref="A3:A4"/><mergeCell ref="A5:A6"/><mergeCell ref="B5:B6"/></mergeCells>""";

    [Fact]
    public void Merged_cells_and_saved_formulas_read_as_their_values()
    {
        const string Rows =
            "Menu\nitem,profit,element,weight\nsoup,<f>3+4</f><v>7.0000000000000009</v>,leek,2\n,,salt,1\nstew,9,leek,2\n,,beef,5";

        Assert.Equal((Menu, ""), Read(Workbook.Of(("Plan", Workbook.Sheet(Rows, after: Merged)))));
    }

    [Fact]
    public void The_old_binary_format_reads_the_same() =>
        Assert.Equal(
            (Menu, ""),
            Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", "menu.xls")))
        );

    [Fact]
    public void An_encrypted_workbook_is_refused_with_the_cure()
    {
        var file = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", "locked.xlsx"));

        Assert.Contains("without its password", Assert.Throws<InvalidInputException>(() => Read(file)).Message);
    }

    [Fact]
    public void Sheets_make_one_instance_in_any_order_and_a_note_gives_the_budget()
    {
        var file = Workbook.Of(
            ("Read me", Workbook.Sheet("Our menu\nBudget,1.234")),
            ("Uses", Workbook.Sheet("Recipe,Ingredient\nsoup,leek\nsoup,salt\nstew,leek\nstew,beef")),
            ("Pantry", Workbook.Sheet(",Ingredient,Cost\n,leek,2\n,salt,1\n,beef,5")),
            ("Dishes", Workbook.Sheet("Recipe,Value\nsoup,7\nstew,9"))
        );

        Assert.Equal((Menu, ""), Read(file));
        Assert.Equal(1.234m, Samples.Read(file, new() { DecimalSeparator = DecimalSeparator.Comma }).Capacity);
    }

    [Fact]
    public void Two_plans_in_one_workbook_need_a_choice_and_a_hidden_one_is_named()
    {
        var other = Workbook.Sheet("item,profit,element,weight\ntea,1,mint,1");
        var file = Workbook.Of(("2026", other), ("2027", Workbook.Sheet(Pairs)));

        Assert.Contains(
            "The sheets '2026', '2027' each say",
            Assert.Throws<InvalidInputException>(() => Read(file)).Message
        );
        Assert.Equal((Menu, ""), Read(file, new() { Sheet = "2027" }));
        Assert.Contains(
            "sheet '.old': It is hidden",
            Read(Workbook.Of((".old", other), ("New", Workbook.Sheet(Pairs)))).Warnings
        );
    }

    [Fact]
    public void A_hostile_or_damaged_workbook_is_refused_with_its_cause()
    {
        static string Refusal(byte[] file) =>
            Assert
                .ThrowsAny<InvalidInputException>(() => Read(file, new() { Limits = new() { MaxBodyBytes = 8 << 20 } }))
                .Message;
        static byte[] With(string xml) => Workbook.Of(("S", xml));
        var plain = Workbook.Sheet(Pairs);

        Assert.Contains("MaxBodyBytes", Refusal(With(plain + new string(' ', 9 << 20))));
        Assert.Contains("characters in a row", Refusal(With(Workbook.Sheet(new string('a', 5 << 20)))));
        Assert.Contains("levels", Refusal(With(string.Concat(Enumerable.Repeat("<a>", 1000)))));
        Assert.Contains(
            "names",
            Refusal(With($"<a>{string.Concat(Enumerable.Range(0, 99_999).Select(at => $"<a{at}/>"))}</a>"))
        );
        Assert.Contains("damaged", Refusal(With(plain.Replace("""<row r="3">""", """<row r="2000000000">"""))));
        Assert.Contains("entities", Refusal(With("""<!DOCTYPE worksheet [<!ENTITY a "b">]>""" + plain)));
        Assert.Contains("damaged", Refusal(With(plain)[..^30]));
        Assert.Contains("damaged", Refusal(With(plain[..^40])));
        Assert.Contains("damaged", Refusal([0xd0, 0xcf, 0x11, 0xe0, .. new byte[600]]));
    }

    [Fact]
    public async Task A_solutions_workbook_has_four_sheets_and_no_formula()
    {
        var instance = new InstanceBuilder()
            .AddElement("=A1", 2)
            .AddElement("salt", 1)
            .AddItem("+soup", 7, "=A1")
            .AddItem("stew", 9, "=A1", "salt")
            .Build(2);
        var file = new MemoryStream();

        await InstanceWriter.WriteWorkbookAsync(Solution.Of(instance, [0]), [("Capacity", 2m)], file);

        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.ToArray()));
        List<string> lastRows = [];
        do
        {
            var last = "";
            while (reader.Read())
                last = string.Join(',', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue));
            lastRows.Add($"{reader.Name}: {last}");
        } while (reader.NextResult());
        Assert.Equal(
            [
                "Summary: Capacity,2",
                "Chosen items: +soup,7,2",
                "Elements to acquire: =A1,2,1,+soup",
                "Left out: stew,9,1",
            ],
            lastRows
        );
        Assert.All(new ZipArchive(file).Entries, part =>
            Assert.DoesNotContain("<f>", new StreamReader(part.Open()).ReadToEnd())
        );
    }
}
