using System.Globalization;
using System.Text;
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
    public void So_does_every_workbook() => Fuzz(Cases / 10, (random, seed) =>
        {
            var xml = Encoding.UTF8.GetBytes(Workbook.Sheet(TableTests.Pairs));
            return seed % 2 == 0
                ? Workbook.Of(("S", Encoding.UTF8.GetString(Mutated(xml, random))))
                : Mutated(Workbook.Of(("S", Encoding.UTF8.GetString(xml))), random);
        });

    [Theory]
    [InlineData(ContainerTests.FlatOds)]
    [InlineData(ContainerTests.Xml2003)]
    [InlineData(ContainerTests.Html)]
    [InlineData(ContainerTests.WebArchive)]
    [InlineData(ContainerTests.Markdown)]
    public void So_does_every_container_of_text(string text) =>
        Fuzz(Cases / 5, (random, _) => Mutated(Encoding.UTF8.GetBytes(text), random));

    [Fact]
    public void So_does_a_zipped_ods() =>
        Fuzz(Cases / 10, (random, _) =>
            Workbook.Zip(
                (
                    "content.xml",
                    Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(ContainerTests.FlatOds), random))
                )
            )
        );

    [Fact]
    public void So_does_the_old_binary_format()
    {
        var file = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", "menu.xls"));
        Fuzz(Cases / 10, (random, _) =>
        {
            // A change of length would only ever break the container.
            byte[] changed = [.. file];
            for (var count = 0; count < 4; count++)
                changed[random.Next(changed.Length)] = (byte)random.Next(256);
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
            Plans.Content(Samples.Read(Samples.Write(instance, InstanceFormat.Json)))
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
