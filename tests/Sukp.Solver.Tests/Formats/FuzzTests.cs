using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats;

namespace Sukp.Solver.Tests.Formats;

/// <summary>A seeded mutator. SUKP_FUZZ_CASES makes the pass longer.</summary>
[Trait("Speed", "Slow")]
public class FuzzTests
{
    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("SUKP_FUZZ_CASES") ?? "10000",
        CultureInfo.InvariantCulture
    );

    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            " ",
            "-",
            "1,234",
            "1e999",
            "99999999999999999999",
            "NaN",
            "∞",
            "null",
            "[",
            "{",
            "}",
            "\\u",
            "\\ud800",
            "\0",
            "'",
            "é",
            "/*",
            "m=",
            "capacity",
        }.Select(Encoding.UTF8.GetBytes),
        [0xff],
        [0xff, 0xfe],
        [0x1f, 0x8b],
        [0xc2],
    ];

    // For the attributes and the text of markup.
    private static readonly string[] Values = (
        "|0|1|-1|x|1.5|16385|2147483647|2147483648|1e308|-1e308|NaN|A0|A|XFD1048576|ZZZ1|B2:A1|A:B|A1:A99999999999|../%"
        + "|s|d|b|e|str|time|date|boolean|currency|percentage|DateTime|true|[h]|h:mm|yyyy|0%|utf-7|utf-16"
        + "|0001-01-01|0099-01-01|1899-12-30|9999-12-31T23:59:59.9999|24:00|PT1H|-P9999999D|P99999999999Y|&#0;|&#xD800;"
    ).Split('|');

    [Theory]
    [InlineData(InstanceFormat.Json)]
    [InlineData(InstanceFormat.Csv)]
    [InlineData(InstanceFormat.Text)]
    public void Every_input_gives_an_instance_or_a_located_error(InstanceFormat format) =>
        Fuzz(Cases, (random, seed) =>
            Mutated(Samples.Bytes(Samples.Small(random, (NumberKind)(seed % 5), maxItems: 4), format), random)
        );

    [Fact]
    public void So_does_every_layout()
    {
        string[] layouts = [.. TableTests.Layouts];
        Fuzz(Cases, (random, seed) => Mutated(Encoding.UTF8.GetBytes(layouts[seed % layouts.Length]), random));
    }

    [Fact]
    public void So_does_every_zip()
    {
        var file = Workbook.Zip(WorkbookTests.Parts);
        Fuzz(Cases / 5, (random, seed) => seed % 2 == 0 ? Mutated(file, random) : Overwritten(file, random, 1));
    }

    [Fact]
    public void So_does_every_part_of_a_workbook() =>
        Fuzz(Cases / 2, (random, _) => Rezipped(WorkbookTests.Parts, random));

    [Theory]
    [InlineData(ContainerTests.FlatOds)]
    [InlineData(ContainerTests.Xml2003)]
    [InlineData(ContainerTests.Html)]
    [InlineData(ContainerTests.WebArchive)]
    [InlineData(ContainerTests.Markdown)]
    public void So_does_every_container_of_text(string text) =>
        Fuzz(Cases / 5, (random, _) => MutatedMarkup(text, random));

    [Fact]
    public void So_does_a_zipped_ods() =>
        Fuzz(Cases / 5, (random, _) =>
            Rezipped([("content.xml", ContainerTests.TimedOds), ("styles.xml", ContainerTests.OdsStyles)], random)
        );

    [Fact]
    public void So_do_the_times_of_excel_2003() =>
        Fuzz(Cases / 5, (random, _) => MutatedMarkup(ContainerTests.TimedXml2003, random));

    [Fact]
    public void So_does_the_old_binary_format() =>
        Fuzz(Cases / 10, (random, _) => Overwritten(WorkbookTests.Xls, random, 4));

    [Fact]
    public void So_does_every_record_of_it()
    {
        int[] starts = [.. WorkbookTests.XlsRecordStarts()];
        ushort[] kinds = [0x6, 0xa, 0x22, 0x2f, 0x7d, 0x85, 0xbd, 0xd6, 0xe0, 0xe5, 0x203, 0x205, 0x208, 0x809];
        Fuzz(Cases / 10, (random, _) =>
        {
            byte[] changed = [.. WorkbookTests.Xls];
            var start = starts[random.Next(starts.Length)];
            if (random.Next(2) == 0)
                BitConverter.GetBytes(kinds[random.Next(kinds.Length)]).CopyTo(changed, start);
            changed[start + random.Next(2, 12)] = (byte)random.Next(256);
            return changed;
        });
    }

    [Fact]
    public void So_does_every_number_format() => Fuzz(Cases / 10, (random, seed) =>
        {
            var code = Mutated(Encoding.UTF8.GetBytes(CellTests.Formats[seed % CellTests.Formats.Length]), random);
            return CellTests.Weighing([2.5, 0, 1e9], Encoding.UTF8.GetString(code));
        });

    [Fact]
    public void So_does_json_with_every_part() =>
        Fuzz(Cases, (random, _) => Mutated(Samples.Bytes(Plans.Seeded(random, size: 3), InstanceFormat.Json), random));

    [Fact]
    public void So_does_a_workbook_with_every_part() => Fuzz(Cases / 10, (random, seed) =>
        {
            var sheets = Array.ConvertAll(PlanTests.Sheets, sheet => (sheet.Name, Workbook.Sheet(sheet.Rows)));
            var (name, rows) = PlanTests.Sheets[seed % sheets.Length];
            var damaged = Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(rows), random));
            sheets[seed % sheets.Length] = (name, Workbook.Sheet(damaged));
            return Workbook.Of(sheets);
        });

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        for (int count = random.Next(1, 4); count > 0 && bytes.Length > 0; count--)
            bytes = Mutate(bytes, random);
        return bytes;
    }

    /// <summary>Changed bytes seldom leave XML well formed, so most cases change whole values instead.</summary>
    private static byte[] MutatedMarkup(string text, Random random)
    {
        const string Value = """(?<==")[^"]*(?=")|(?<=>)[^<>\n]+(?=<)""";
        var count = Regex.Count(text, Value);
        if (count == 0 || random.Next(3) == 0)
            return Mutated(Encoding.UTF8.GetBytes(text), random);
        return Encoding.UTF8.GetBytes(
            Regex.Replace(text, Value, old => random.Next(count) < 2 ? Values[random.Next(Values.Length)] : old.Value)
        );
    }

    /// <summary>With one part changed or left out, and checksums that hold.</summary>
    private static byte[] Rezipped((string Path, string Xml)[] parts, Random random)
    {
        var at = random.Next(parts.Length);
        var changed = (parts[at].Path, Encoding.UTF8.GetString(MutatedMarkup(parts[at].Xml, random)));
        return Workbook.Zip([.. parts[..at], .. random.Next(20) == 0 ? [] : new[] { changed }, .. parts[(at + 1)..]]);
    }

    /// <summary>Keeps the length, and so the container's offsets.</summary>
    private static byte[] Overwritten(byte[] file, Random random, int count)
    {
        byte[] changed = [.. file];
        for (; count > 0; count--)
            changed[random.Next(changed.Length)] = (byte)random.Next(256);
        return changed;
    }

    [Fact]
    public void Whatever_is_chosen_for_a_damaged_table_the_questions_end()
    {
        var tables = PlannerTableTests.All.ToArray();
        for (var seed = 0; seed < Cases; seed++)
        {
            var (random, (text, options)) = (new Random(seed), tables[seed % tables.Length]);
            var bytes = seed % 3 == 0 ? Encoding.UTF8.GetBytes(text) : Mutated(Encoding.UTF8.GetBytes(text), random);
            Exception? fault;
            while (
                (fault = Record.Exception(() => AssertWhole(Samples.Read(bytes, options)))) is DoubtException open
                && options.Choose.Count < 40
            )
            {
                var choices = open.Doubts[0].Choices;
                Assert.InRange(choices.Count, 1, 12);
                options = options with { Choose = [.. options.Choose, choices[random.Next(choices.Count)].Id] };
            }

            Assert.True(
                fault is null or (InvalidInputException and not DoubtException),
                $"Seed {seed}, {string.Join(" & ", options.Choose.Take(6))}: {fault}\n{Encoding.UTF8.GetString(bytes)}"
            );
        }
    }

    private static void Fuzz(int cases, Func<Random, int, byte[]> make)
    {
        var accepted = 0;
        for (var seed = 0; seed < cases; seed++)
        {
            var bytes = make(new Random(seed), seed);
            var options = new ReadOptions
            {
                IsPreview = true,
                OnWarning = _ => { },

                // A changed count of repeats would otherwise fill millions of cells.
                Limits = new() { MaxCells = 50_000 },
                Layout = seed % 7 == 0 ? (TableLayout)(seed / 7 % 4) : null,
            };

            var fault = Record.Exception(() => AssertWhole(Samples.Read(bytes, options)));

            accepted += fault is null ? 1 : 0;
            Assert.True(
                fault is null
                    || (
                        fault is InvalidInputException refusal
                        && refusal.Errors.Count > 0
                        && refusal.Errors.All(error => error.Location != "")
                    ),
                $"Seed {seed}: {fault}\n{Encoding.UTF8.GetString(bytes)}"
            );
        }

        Assert.InRange(accepted, 1, cases - 1);
    }

    private static void AssertWhole(Sukp.Solver.Model.Instance instance) =>
        Assert.Equal(
            Plans.Content(instance),
            Plans.Content(Samples.Read(Samples.Write(instance, InstanceFormat.Json), new() { IsPreview = true }))
        );

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, start + random.Next(1, 12));
        return random.Next(6) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
            4 => [.. bytes[..start], .. Tokens[random.Next(Tokens.Length)], .. bytes[end..]],
            _ => [.. bytes[..start], .. Tokens[random.Next(Tokens.Length)], .. bytes[start..]],
        };
    }
}
