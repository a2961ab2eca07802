using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Cells;

/// <summary>One of the parts between the semicolons of a number format, such as <c>[>1]0.0 "days"</c>.</summary>
internal sealed partial class FormatSection
{
    // The whole number's placeholders, and the literal text that stands before each.
    private readonly List<(string Before, char Digit)> _places = [];
    private readonly StringBuilder _literal = new();
    private (string Relation, double Bound)? _condition;
    private string _timeLetters = "";
    private bool _isPastWholeNumber;
    private bool _isGrouped;
    private int _trailingCommas;
    private int _decimals;
    private int _percents;

    public FormatSection(IEnumerable<string> tokens)
    {
        foreach (string token in tokens)
            Add(token);
        (Prefix, Suffix) = _places is [] ? (_literal.ToString(), "") : (_places[0].Before, _literal.ToString());
    }

    public bool HasDigits => _places.Count > 0;

    public bool HasCondition => _condition is not null;

    public bool IsElapsed { get; private set; }

    public bool IsDate => _timeLetters.AsSpan().ContainsAny('y', 'd') || (_timeLetters == "m" && !IsElapsed);

    public bool IsTime => _timeLetters != "" && !IsDate;

    public bool ShowsHours => _timeLetters.Contains('h');

    /// <summary>For [m] or [s] alone, which show a plain count: how many of them make a day.</summary>
    public long? CountPerDay =>
        (IsElapsed, _timeLetters) switch
        {
            (true, "m") => TimeSpan.MinutesPerDay,
            (true, "s") => TimeSpan.SecondsPerDay,
            _ => null,
        };

    /// <summary>The text before the digits, or all of it where there are none.</summary>
    public string Prefix { get; }

    private string Suffix { get; }

    public bool Admits(double value) =>
        _condition switch
        {
            ("=", double bound) => value == bound,
            ("<>", double bound) => value != bound,
            ("<", double bound) => value < bound,
            ("<=", double bound) => value <= bound,
            (">", double bound) => value > bound,
            (">=", double bound) => value >= bound,
            _ => true,
        };

    /// <summary>The number with its unit and its leading zeros, but neither rounded, grouped nor scaled.</summary>
    public Cell Show(double value)
    {
        string sign = value < 0 ? "-" : "";
        string number = NumberFormat.Digits(Math.Abs(value) * Math.Pow(100, _percents));
        if (_trailingCommas > 0)
        {
            // The "k" of thousands is wrong beside the whole number. A currency is still right.
            string currency = Currency().Match(Suffix).Value;
            return new Cell($"{sign}{Prefix}{number} {currency}".Trim(), IsExact: true) { IsShownScaled = true };
        }

        bool isWhole = !number.AsSpan().ContainsAny('.', 'E');
        bool isCode = isWhole && !_isPastWholeNumber && HasTextBetweenDigits();
        number =
            isCode ? AsCode(number)
            : isWhole && !_isGrouped ? number.PadLeft(_places.Count(place => place.Digit == '0'), '0')
            : isWhole || number.Contains('E') ? number
            : number.PadRight(number.IndexOf('.') + 1 + _decimals, '0');
        bool isExact =
            !isCode
            && !Prefix.AsSpan().ContainsAnyInRange('0', '9')
            && Suffix is not ([>= '0' and <= '9', ..] or [',' or '.', >= '0' and <= '9', ..]);
        return new Cell($"{sign}{Prefix}{number}{Suffix}".Trim(), isExact);
    }

    /// <summary>As in 000-0000. In # ##0 the space only groups thousands.</summary>
    private bool HasTextBetweenDigits()
    {
        for (int at = 1; at < _places.Count; at++)
        {
            if (_places[at].Before != "" && (_places[0].Digit == '0' || _places[at].Before.Contains('-')))
                return true;
        }

        return false;
    }

    private string AsCode(string digits)
    {
        digits = digits.PadLeft(_places.Count, '0');
        int extra = digits.Length - _places.Count;
        return digits[..(extra + 1)]
            + string.Concat(_places.Skip(1).Select((place, at) => place.Before + digits[extra + 1 + at]));
    }

    private void Add(string token)
    {
        switch (token)
        {
            case ['"', ..]:
                _literal.Append(token.AsSpan().Trim('"'));
                break;
            case ['\\', char escaped]:
                _literal.Append(escaped);
                break;
            case ['_' or '*', _] or "@":
                break;
            case ['[', .. string inside, ']']:
                AddBracket(inside);
                break;
            case "0" or "#" or "?":
                AddDigit(token[0]);
                break;
            case ['G' or 'g', _, ..]:
                AddDigit('#');
                break;
            case "," when HasDigits && _literal.Length == 0:
                _trailingCommas++;
                break;
            case "." when _timeLetters == "" && !_isPastWholeNumber && _literal.Length == 0:
                if (!HasDigits)
                    AddDigit('#');
                _isPastWholeNumber = true;
                break;
            case ['E' or 'e' or '/', _, ..]:
                // An exponent or a denominator only rounds.
                _isPastWholeNumber = true;
                break;
            case "y" or "Y" or "d" or "D" or "m" or "M" or "h" or "H" or "s" or "S" when !HasDigits:
                AddTimeLetter(token[0]);
                break;
            default:
                _percents += token == "%" ? 1 : 0;
                _literal.Append(token);
                break;
        }
    }

    private void AddDigit(char digit)
    {
        if (_timeLetters != "")
            return;

        _isGrouped |= _trailingCommas > 0;
        _trailingCommas = 0;
        if (_isPastWholeNumber)
            _decimals += digit == '0' ? 1 : 0;
        else
            _places.Add((_literal.ToString(), digit));
        _literal.Clear();
    }

    private void AddTimeLetter(char letter)
    {
        if (!_timeLetters.Contains(letter = char.ToLowerInvariant(letter)))
            _timeLetters += letter;
    }

    /// <summary>A currency, an elapsed time or a condition. Colours and locales show nothing.</summary>
    private void AddBracket(string inside)
    {
        if (inside is ['$', ..])
        {
            _literal.Append(inside[1..].Split('-')[0]);
        }
        else if (inside != "" && inside.All("hHmMsS".Contains))
        {
            IsElapsed = true;
            AddTimeLetter(inside[0]);
        }
        else if (inside.TrimStart('<', '>', '=') is string bound && bound != inside)
        {
            if (double.TryParse(bound, CultureInfo.InvariantCulture, out double value))
                _condition = (inside[..^bound.Length], value);
        }
    }

    [GeneratedRegex(@"\p{Sc}|EUR|USD|GBP|CHF")]
    private static partial Regex Currency();
}
