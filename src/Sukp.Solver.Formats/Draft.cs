using System.Buffers;
using System.Text;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An instance as a reader assembles it, with the faults found on the way.</summary>
internal sealed class Draft(ReadOptions options, LocalNumbers? numbers = null)
{
    // More of either would bury the first, which are the ones to act on.
    private const int MaxErrors = 20;
    private const int MaxWarnings = 20;
    private const int MaxUnused = 100;

    private static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, 32).Except([9, 10, 13]).Select(code => (byte)code),
    ]);

    private readonly List<InputError> _errors = [];
    private int _warningCount;
    private string? _capacityUnit;

    public InstanceBuilder Builder { get; set; } = new();

    public ReadOptions Options => options;

    public InstanceLimits Limits => options.Limits;

    public string? Name { get; set; }

    public decimal? Capacity { get; set; }

    public LocalNumbers Numbers { get; } = numbers ?? new(options.DecimalSeparator);

    public Amounts Weights => field ??= new(Numbers);

    public Needs? Needs { get; set; } = options.Needs;

    /// <summary>The element that carries an item's own effort, by the item. It is needed whatever else is.</summary>
    public Dictionary<int, int> OwnElements { get; } = [];

    public List<string> Unused { get; } = [];

    public int FaultCount => _errors.Count;

    public bool HasFaults => FaultCount > 0;

    /// <summary>Where only budgets limit, a weight that nobody gave would be an invented figure.</summary>
    public bool NeedsNoWeights =>
        Builder.Budgets.Count > 0
        && Builder.Periods.All is not [{ Capacity: not null }, ..]
        && Capacity is null
        && !options.HasCapacity;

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

    public void Warn(string location, string message)
    {
        if (++_warningCount <= MaxWarnings)
            options.OnWarning?.Invoke(
                $"{location}: {message}{(_warningCount == MaxWarnings ? " Further warnings are left out." : "")}"
            );
    }

    public void ListUnused(string place)
    {
        if (Unused.Count < MaxUnused)
            Unused.Add(Unused.Count == MaxUnused - 1 ? "Further unused cells are not listed." : place);
    }

    /// <summary>Null if it was added, and otherwise why not.</summary>
    public string? AddLabel(Member member, Label label) =>
        Builder.Labels.Count == Limits.MaxUses ? throw Limits.TooManyUses("labels") : Builder.Labels.Add(member, label);

    public void WarnOfFreeItems(string location, string first, int count) =>
        Warn(location, $"Nothing says what the item {Excerpt.Of(first)} needs, so it costs nothing.{AndOthers(count)}");

    public string? ParseCapacity(string text, bool isExact, out decimal capacity)
    {
        Amounts amounts = new(Numbers) { HeaderUnit = Weights.HeaderUnit };
        string? fault = amounts.Parse(text, isExact, NumberRange.Capacity, out capacity);
        _capacityUnit ??= amounts.Unit;
        return fault;
    }

    /// <summary>For a fault after which nothing more can be read.</summary>
    public InvalidInputException Fatal(string location, string message) =>
        new([.. _errors, new InputError(location, message)]);

    public Instance Finish(string capacityRemedy, bool capacityWasGiven, string capacityField = "capacity")
    {
        decimal? capacity = Capacity = options.Capacity
            ?? (options.CapacityText is string text ? ParseTyped(text) : Capacity);

        CheckCapacityUnit();
        if (capacity < 0)
            Report("capacity", $"Expected 0 or more, found {capacity}.");
        if (
            capacity is null
            && !capacityWasGiven
            && Builder.Budgets.Count + Builder.Periods.All.Count == 0
            && !options.IsPreview
        )
            Report(capacityField, $"The capacity is missing. {capacityRemedy}");
        if (options.Name is not null && TextFault(options.Name, Limits) is string fault)
            Report("name", fault);

        InvalidInputException.ThrowIfAny(_errors);
        if (Needs == Formats.Needs.Any)
            AnyNeeds.Apply(this);
        foreach ((int item, int element) in OwnElements)
            Builder.Pairs.Add(item, element);
        return Builder.Build(FixedPoint.Trim(capacity), options.Name ?? Name);
    }

    /// <summary>
    /// Programs send a decimal point whatever the file has, so a point is one unless it groups thousands there.
    /// </summary>
    private decimal ParseTyped(string text)
    {
        (string number, _capacityUnit) = Amounts.Split(text);
        string? Parse(DecimalSeparator? separator, out decimal value) =>
            new LocalNumbers(separator, reportsDoubt: true).Parse(number, NumberRange.Capacity, out value);

        bool hasComma = number.Contains(',');
        if (Numbers.Shown is DecimalSeparator shown && Parse(shown, out decimal capacity) is null)
        {
            if (shown == DecimalSeparator.Comma && !hasComma && number.Contains('.'))
                Warn("capacity", $"{Excerpt.Of(text)} was read as {capacity}, since the file has decimal commas.");
        }
        else if (Parse(hasComma ? options.DecimalSeparator : DecimalSeparator.Point, out capacity) is string fault)
        {
            Report("capacity", fault);
        }

        return capacity;
    }

    private void CheckCapacityUnit()
    {
        if (_capacityUnit is null && Capacity is decimal bare && Weights.DoubtAbout(bare) is string doubt)
            Warn("capacity", doubt);
        if (_capacityUnit is not string unit || options.Capacity is not null)
            return;

        if ((Weights.Unit ?? Weights.HeaderUnit) is not string other)
            Warn("capacity", $"It has the unit {Excerpt.Of(unit)}, and the weights have none. Nothing was converted.");
        else if (!Amounts.AreOneUnit(unit, other))
            Report(
                "capacity",
                $"The units are mixed: {Excerpt.Of(unit)} here, and {Excerpt.Of(other)} in the weights. "
                    + "Write all in one."
            );
    }
}
