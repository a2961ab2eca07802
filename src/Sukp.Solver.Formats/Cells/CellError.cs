using System.Collections.Frozen;

namespace Sukp.Solver.Formats.Cells;

/// <summary>What a cell shows in place of a value. It is never a number, a mark or an empty cell.</summary>
internal static class CellError
{
    /// <summary>Stands for a formula whose result was never computed.</summary>
    public const string Uncomputed = "#UNCOMPUTED!";

    // A list and not a pattern, since "#12" and "#urgent!" are ids. A CSV export has its spreadsheet's language.
    private static readonly FrozenSet<string> Known = string.Join(
            ' ',
            Uncomputed,
            "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #FIELD! #BLOCKED! #CONNECT! #BUSY!",
            "#UNKNOWN! #EXTERNAL! #PYTHON! #GETTING_DATA #ERROR! #FMT",
            "#NV #BEZUG! #WERT! #ZAHL! #ÜBERLAUF! #KALK!",
            "#VALEUR! #NOM? #NOMBRE! #NUL! #PROPAGATION! #EPARS!",
            "#N/D #¡REF! #¡VALOR! #¿NOMBRE? #¡DIV/0! #¡NUM! #¡NULO! #¡DESBORDAMIENTO! #VALOR! #NOME? #NÚM! #NULO!",
            "#RIF! #VALORE! #NULLO! #N/B #VERW! #WAARDE! #NAAM? #DEEL/0! #GETAL! #LEEG!",
            "#SAKNAS! #REFERENS! #VÄRDEFEL! #NAMN? #DIVISION/0! #OGILTIGT! #I/T #REFERENCE! #VÆRDI! #VERDI! #NAVN?",
            "#PUUTTUU! #VIITTAUS! #ARVO! #NIMI? #JAKO/0! #LUKU! #N/D! #ADR! #ARG! #NAZWA? #DZIEL/0! #LICZBA!",
            "#NENÍ_K_DISPOZICI #ODKAZ! #HODNOTA! #NÁZEV? #DĚLENÍ_NULOU! #ČÍSLO! #HIÁNYZIK #HIV! #ÉRTÉK! #NÉV?",
            "#YOK #BAŞV! #DEĞER! #AD? #SAYI/0! #SAYI! #Н/Д #ССЫЛКА! #ЗНАЧ! #ИМЯ? #ДЕЛ/0! #ЧИСЛО! #ПУСТО!"
        )
        .Split(' ')
        .ToFrozenSet();

    public static bool Is(string cell) => cell is ['#', ..] ? Known.Contains(cell) : IsNumbered(cell);

    /// <summary>For a cell that its file calls an error, whatever its text.</summary>
    public static Cell Of(string text) => new(Is(text) ? text : "#ERROR!");

    /// <summary>Null if the cell is no error, and otherwise what to do about it.</summary>
    public static string? Fault(string cell) =>
        !Is(cell) ? null
        : cell == Uncomputed ? "The formula was never computed. Open the workbook in a spreadsheet, and save it."
        : $"The cell shows the error {cell}. Mend its formula.";

    /// <summary>LibreOffice's own, such as Err:502.</summary>
    private static bool IsNumbered(ReadOnlySpan<char> cell) =>
        cell is [.., ':', '5', >= '0' and <= '9', >= '0' and <= '9']
        && cell[..^4] is "Err" or "Err " or "Fehler" or "Fout" or "Errore" or "Erro" or "Ошибка";
}
