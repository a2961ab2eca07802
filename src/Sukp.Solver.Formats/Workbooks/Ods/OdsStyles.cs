using System.Text;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Ods;

/// <summary>OpenDocument's named styles. Those of numbers become format codes, to read as in any workbook.</summary>
internal sealed class OdsStyles
{
    /// <summary>Stands for the currency of the file's locale, which a style leaves unnamed.</summary>
    public const string LocalCurrency = "¤";

    // These end cycles of parents, and bound the memory of a style. Real ones are far smaller.
    private const int MaxAncestors = 20;
    private const int MaxCodeLength = 250;
    private const int MaxSections = 4;
    private const int MaxPadding = 30;

    private readonly Dictionary<string, (string? Parent, string? Data, bool? IsStruck)> _declared = [];
    private readonly Dictionary<string, (string Code, List<(string Condition, string Style)> Cases)> _numbers = [];
    private readonly Dictionary<string, CellStyle> _resolved = [];
    private readonly HashSet<string> _hiddenTables = [];
    private readonly HashSet<string> _raised = [];

    /// <summary>At a list of styles.</summary>
    public void Read(XmlCursor xml)
    {
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Attribute("name") is not string name)
                continue;

            if (xml.Name == "style")
                ReadStyle(xml, name);
            else if (
                xml.Name is "number-style" or "percentage-style" or "currency-style" or "time-style" or "text-style"
            )
                ReadNumberStyle(xml, name);
            xml.CheckStyleCount(_declared.Count + _numbers.Count);
        }
    }

    public bool HidesTable(string? name) => name is not null && _hiddenTables.Contains(name);

    public bool Raises(string? name) => name is not null && _raised.Contains(name);

    /// <summary>Null where the style of a run leaves that to its cell.</summary>
    public bool? StrikesOut(string? name) => _declared.GetValueOrDefault(name ?? "").IsStruck;

    public CellStyle Of(string? name)
    {
        if (name is null || !_declared.ContainsKey(name))
            return CellStyle.Plain;
        if (_resolved.TryGetValue(name, out CellStyle? known))
            return known;

        (string? next, string? data, bool? isStruck) = (name, null, null);
        for (int step = 0; next is not null && step < MaxAncestors; step++)
        {
            (next, string? ownData, bool? ownStrike) = _declared.GetValueOrDefault(next!);
            (data, isStruck) = (data ?? ownData, isStruck ?? ownStrike);
        }

        return _resolved[name] = new CellStyle(FormatOf(data), isStruck ?? false);
    }

    private static string CodeOf(XmlCursor xml, bool isPercentage)
    {
        string Zeros(string attribute) => new('0', Math.Min(xml.Count(attribute, 0), MaxPadding));
        static string Quoted(string text) => $"\"{text.Replace("\"", "", StringComparison.Ordinal)}\"";

        return xml.Name switch
        {
            "number" when xml.Attribute("display-factor") is not (null or "1") => "0,",
            "number" => $"{(XmlCursor.IsTrue(xml.Attribute("grouping")) ? "#,#" : "#")}{Zeros("min-integer-digits")}"
                + $".{Zeros("min-decimal-places")}",
            "scientific-number" or "fraction" or "text-content" => "#",
            "text" when isPercentage => string.Join('%', xml.ReadText().Split('%').Select(Quoted)),
            "text" => Quoted(xml.ReadText()),
            "currency-symbol" => Quoted(xml.ReadText() is [_, ..] symbol ? symbol : LocalCurrency),
            "hours" => "[h]",
            "minutes" => "[m]",
            "seconds" => "[s]",
            _ => "",
        };
    }

    private NumberFormat FormatOf(string? name)
    {
        if (name is null || !_numbers.TryGetValue(name, out (string Code, List<(string, string)> Cases) style))
            return NumberFormat.General;

        IEnumerable<string> cases = style.Cases.Select(
            ((string Condition, string Style) one) => $"[{one.Condition}]{_numbers.GetValueOrDefault(one.Style).Code}"
        );
        return new NumberFormat(string.Join(';', cases.Append(style.Code)));
    }

    private void ReadStyle(XmlCursor xml, string name)
    {
        // Each family has names of its own, and those of drawings repeat those of cells.
        if (xml.Attribute("family") is not ("table-cell" or "table" or "text"))
            return;

        (string? parent, string? data) = (xml.Attribute("parent-style-name"), xml.Attribute("data-style-name"));
        bool? isStruck = null;
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            // For a run of text, LibreOffice may write the type alone.
            if ((xml.Attribute("text-line-through-style") ?? xml.Attribute("text-line-through-type")) is string line)
                isStruck = line != "none";
            if (xml.Attribute("text-position") is ['s', 'u', 'p', ..] or [>= '1' and <= '9', ..])
                _raised.Add(name);
            if (xml.Name == "table-properties" && xml.Attribute("display") == "false")
                _hiddenTables.Add(name);
        }

        _declared[name] = (parent, data, isStruck);
    }

    private void ReadNumberStyle(XmlCursor xml, string name)
    {
        bool isPercentage = xml.Name == "percentage-style";
        StringBuilder code = new();
        List<(string, string)> cases = [];
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "map" && cases.Count < MaxSections)
                cases.Add((xml.Attribute("condition")?.Split(')')[^1] ?? "", xml.Attribute("apply-style-name") ?? ""));
            else if (code.Length < MaxCodeLength)
                code.Append(CodeOf(xml, isPercentage));
        }

        _numbers[name] = (code.ToString(), cases);
    }
}
