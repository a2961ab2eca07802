using System.Collections.Frozen;

namespace Sukp.Solver.Formats.Tables;

/// <summary>The ways to write yes, no and nothing in a cell.</summary>
internal static class Marks
{
    private const int MaxLength = 20;

    public static readonly FrozenSet<string> Ticks = Set("✓ ✔ ✔️ ✅ ☑ ☑️ √ [x] :white_check_mark: :heavy_check_mark:");
    public static readonly FrozenSet<string> Crosses = Set("x × ✗ ✘ ✕ ✖ ✖️ ❌ ☒ :x:");
    private static readonly FrozenSet<string> Yes = Set(
        "1 1.0 1,0 1.00 1e+00 ● • ■ ◉ * y yes t true ja wahr oui vrai sí si sim tak да 是 はい"
    );
    private static readonly FrozenSet<string> No = Set(
        "0 0.0 0,0 0.00 0e+00 . ☐ □ n no f false nein falsch non faux não nee nej nie нет 否 いいえ"
    );

    /// <summary>What programs and people write in a cell that has nothing to say.</summary>
    public static FrozenSet<string> Nothings { get; } =
        @" NULL null Null \N NA N/A n/a None none NONE (none) NaN nan - – — -- [] {}".Split(' ').ToFrozenSet();

    /// <summary>Null if the cell is neither.</summary>
    public static bool? Of(string cell, bool crossMeansNo = false) =>
        cell switch
        {
            "" or "0" => false,
            "1" => true,
            { Length: > MaxLength } => null,
            _ when Yes.Contains(cell) || Ticks.Contains(cell) => true,
            _ when Crosses.Contains(cell) => !crossMeansNo,
            _ => No.Contains(cell) || Nothings.Contains(cell) || cell == "[ ]" ? false : null,
        };

    /// <summary>A cell that repeats its header, such as "DNP" or "Done", is a mark too.</summary>
    public static bool? Under(string header, string cell, bool crossMeansNo = false) =>
        Of(cell, crossMeansNo) ?? (cell.Equals(header, StringComparison.OrdinalIgnoreCase) ? true : null);

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
