using System.Buffers;
using System.Text;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An instance as a reader assembles it, with the faults found on the way.</summary>
internal sealed class Draft(Source source, LocalNumbers? numbers = null)
{
    // More would bury the first, which are the ones to act on.
    private const int MaxErrors = 20;

    private static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, 32).Except([9, 10, 13]).Select(code => (byte)code),
    ]);

    private readonly List<InputError> _errors = [];
    private bool _isCapacitySettled;

    public InstanceBuilder Builder { get; set; } = new();

    public Source Source => source;

    public InstanceLimits Limits => source.Options.Limits;

    public string? Name { get; set; }

    public decimal? Capacity { get; set; }

    public LocalNumbers Numbers { get; } = numbers ?? new(source.Said.DecimalSeparator);

    public Amounts Weights
    {
        get => field ??= new(Numbers);
        set;
    }

    public Needs? Needs { get; set; } = source.Said.Needs;

    /// <summary>The element that carries an item's own effort, by the item. It is needed whatever else is.</summary>
    public Dictionary<int, int> OwnElements { get; } = [];

    public int FaultCount => _errors.Count;

    public bool HasFaults => FaultCount > 0;

    /// <summary>Where only budgets limit, a weight that nobody gave would be an invented figure.</summary>
    public bool NeedsNoWeights =>
        Builder.Budgets.Count > 0
        && Builder.Periods.All is not [{ Capacity: not null }, ..]
        && Capacity is null
        && source.Said.Capacity is null;

    /// <summary>Null if the text will do as an id or a name, and otherwise what is wrong with it.</summary>
    public static string? TextFault(ReadOnlySpan<byte> utf8, InstanceLimits limits) =>
        utf8.IsEmpty ? "Expected some text, found nothing."
        : utf8.Length > limits.MaxIdLength && Encoding.UTF8.GetCharCount(utf8) > limits.MaxIdLength
            ? TooLong(utf8, limits)
        : utf8.ContainsAny(Controls) ? $"Expected text without control characters, found {Excerpt.Of(utf8)}."
        : null;

    public static string? TextFault(string text, InstanceLimits limits) =>
        TextFault(Encoding.UTF8.GetBytes(text), limits);

    /// <summary>Ends a warning that names the first of several.</summary>
    public static string AndOthers(int count) => count > 1 ? $" So it is for {count - 1:N0} more." : "";

    public static string TooLong(ReadOnlySpan<byte> utf8, InstanceLimits limits) =>
        $"{Excerpt.Of(utf8)} is over the limit of {limits.MaxIdLength} characters ({nameof(limits.MaxIdLength)}).";

    /// <summary>Notes a fault and lets reading go on, until there are enough to act on.</summary>
    public void Report(string location, string message)
    {
        _errors.Add(new InputError(location, message));
        if (_errors.Count == MaxErrors)
            throw new InvalidInputException(_errors);
    }

    public void Report(IEnumerable<InputError> faults)
    {
        foreach (InputError fault in faults)
            Report(fault.Location, fault.Message);
    }

    /// <summary>Null if it was added, and otherwise why not.</summary>
    public string? AddLabel(Member member, Label label) =>
        Builder.Labels.Count == Limits.MaxUses ? throw Limits.TooManyUses("labels") : Builder.Labels.Add(member, label);

    /// <summary>For a fault after which nothing more can be read.</summary>
    public InvalidInputException Fatal(string location, string message) =>
        new([.. _errors, new InputError(location, message)]);

    /// <summary>The option goes before the file. Call it once the file's numbers have shown how they are written.</summary>
    public decimal? SettleCapacity()
    {
        if (!_isCapacitySettled)
            Capacity = source.Options.Capacity ?? (source.Said.Capacity is string text ? ParseTyped(text) : Capacity);
        _isCapacitySettled = true;
        return Capacity;
    }

    public Instance Finish(string capacityRemedy, bool isLimited, string capacityField = "capacity")
    {
        decimal? capacity = SettleCapacity();
        if (capacity < 0)
            Report("capacity", $"Expected 0 or more, found {capacity}.");
        if (capacity is null && !isLimited && !source.Options.IsPreview)
            Report(capacityField, $"The capacity is missing. {capacityRemedy}");
        if (source.Options.Name is string name && TextFault(name, Limits) is string fault)
            Report("name", fault);
        InvalidInputException.ThrowIfAny(_errors);
        if (Needs == Formats.Needs.Any)
            AnyNeeds.Apply(this);
        foreach ((int item, int element) in OwnElements)
            Builder.Pairs.Add(item, element);
        return Builder.Build(FixedPoint.Trim(capacity), source.Options.Name ?? Name);
    }

    /// <summary>Programs send a decimal point whatever the file has, so "10.000" beside decimal commas is asked about.</summary>
    private decimal ParseTyped(string text)
    {
        (string number, string? unit) = Amounts.Split(text);
        string? Parse(DecimalSeparator? separator, out decimal value) =>
            new LocalNumbers(separator, reportsDoubt: true).Parse(number, NumberRange.Capacity, out value);
        bool hasComma = number.Contains(',');
        string? fault = Parse(hasComma ? source.Said.DecimalSeparator : DecimalSeparator.Point, out decimal capacity);
        if (Numbers.Shown is DecimalSeparator shown && Parse(shown, out decimal local) is null)
            capacity = source.Doubts.Ask(
                new(DoubtCode.DecimalSeparator, "capacity", "capacity")
                {
                    IsPlain = hasComma || local == capacity || source.Said.DecimalSeparator is not null,
                },
                $"The file has decimal commas. What is the capacity {Excerpt.Of(text)}?",
                ("comma", $"{local}", local),
                ("point", $"{capacity}", capacity)
            );
        else if (fault is not null)
            Report("capacity", fault);
        if (unit is not null && (Weights.Unit ?? Weights.HeaderUnit) is string other && !Units.AreOne(unit, other))
            Report(
                "capacity",
                $"The units are mixed: {Excerpt.Of(unit)} here, and {Excerpt.Of(other)} in the weights. Write all in one."
            );
        return capacity;
    }
}
