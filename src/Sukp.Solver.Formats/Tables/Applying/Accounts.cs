using System.Text;
using Sukp.Solver.Formats.Tables.Asking;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Makes the budgets and the periods: what each thing uses, and the limits on that.</summary>
internal sealed class Accounts(Application application, Records records, Values values)
{
    private readonly OrderedDictionary<string, Account> _accounts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Account _weight = new() { IsOfWeights = true };
    private long _useCount;

    private Survey Survey => application.Survey;
    private Draft Draft => application.Draft;
    private Limits Limits => Survey.Limits;

    public void Read()
    {
        foreach (Limit limit in Limits.All.Where(limit => limit.Budget is not null))
            Open(limit.Budget!, limit.Place);
        Column[] columns =
        [
            .. Survey
                .Records.SelectMany(table => table.With(ColumnRole.Weight, ColumnRole.Use))
                .Where(column => column.Role == ColumnRole.Use || column.Budget is not null),
        ];
        foreach (Charge charge in Limits.Charges.Concat(columns.Where(IsStrict).Select(ChargeOf)))
            Post(charge);
        values.Close();
        _weight.Unit = values.Weights.Unit;
        // A share, or a reserve, needs the capacity.
        foreach (Limit limit in Limits.All.OrderBy(limit => limit.Budget is not null || limit.IsDeducted))
            Enter(limit);
        Draft.Capacity = _weight.Limits.TryGetValue((null, false), out decimal capacity) ? capacity : Draft.Capacity;
        if (Draft.SettleCapacity() is decimal settled)
            (Limits.CapacityBudget is string id ? _accounts[id] : _weight).Limits[(null, false)] = settled;
        Draft.Capacity = Limits.CapacityBudget is null ? Draft.Capacity : null;
        foreach (Column measure in columns.Where(column => !IsStrict(column)))
            PostMeasure(measure);
        if (!Draft.Numbers.NeedsSecondReading && !Draft.HasFaults)
            Rescale();
        Build();
    }

    private static Charge ChargeOf(Column column) => new([column], _ => Limits.BudgetOf(column));

    private bool IsStrict(Column column) =>
        column.Role == ColumnRole.Weight || Limits.IsLimited(column) || column.Said is not null;

    private Account Open(string id, string place)
    {
        if (_accounts.TryGetValue(id, out Account? known))
            return known;
        if (_accounts.Count == Draft.Limits.MaxBudgets)
            throw Draft.Limits.TooManyBudgets(place);
        if (Draft.TextFault(id, Draft.Limits) is string fault)
            throw Draft.Fatal(place, fault);
        return _accounts[id] = new();
    }

    private void Post(Charge charge)
    {
        bool isOfWeights = charge.Amounts.All(column => column.Role == ColumnRole.Weight);
        Gauge gauge = isOfWeights
            ? values.Weights
            : new(charge.Amounts, NumberRange.Amount, Draft.Numbers, Survey.Doubts, Draft.Report);
        Post(charge, gauge, isOfWeights, isOwned: true);
    }

    /// <summary>Nothing limits it, so a cell that cannot be read only costs the column its use.</summary>
    private void PostMeasure(Column column)
    {
        bool isSound =
            _accounts.Count < Draft.Limits.MaxBudgets
            && Draft.TextFault(column.Name, Draft.Limits) is null
            && _useCount + column.FilledRows.Count <= Draft.Limits.MaxUses
            && !(_accounts.TryGetValue(column.Name, out Account? same) && (same.Limits.Count > 0 || same.IsOfWeights));
        LocalNumbers numbers = new(
            Draft.Numbers.Shown ?? (Draft.Numbers.PointIsUsual ? DecimalSeparator.Point : null),
            reportsDoubt: true
        );
        Gauge gauge = new([column], NumberRange.Amount, numbers, doubts: null, (_, _) => isSound = false);
        column.FilledRows.ForEach(row => gauge.SumAt([column], row));
        if (isSound)
            Post(ChargeOf(column), gauge, isOfWeights: false, isOwned: false);
        else if (!Draft.Numbers.NeedsSecondReading)
            column.Take(null);
    }

    /// <summary>What an item uses stands on its own element, so that it uses nothing once it is done.</summary>
    private void Post(Charge charge, Gauge gauge, bool isOfWeights, bool isOwned)
    {
        Table table = charge.Amounts[0].Table;
        Subject of = charge.Amounts[0].Of
            ?? (charge.Amounts[0].Role == ColumnRole.Profit ? Subject.Item : Subjects.Of(charge.Amounts[0]));
        Dictionary<(Account, int), decimal> seen = [];
        foreach (int row in table.Rows)
        {
            if (charge.BudgetAt(row) is not string id || gauge.SumAt(charge.Amounts, row) is not decimal amount)
                continue;
            Account account = _accounts.GetValueOrDefault(id) ?? Open(id, table.PlaceOf(row));
            (account.Unit, account.IsOfWeights) = (gauge.Unit, isOfWeights);
            foreach (int index in records.SubjectsAt(table, row, of))
            {
                if (!seen.TryAdd((account, index), amount))
                {
                    if (seen[(account, index)] != amount)
                        Draft.Report(
                            charge.Amounts[0].PlaceOf(row),
                            $"An earlier row has {seen[(account, index)]} of {Excerpt.Of(id)} for the same thing, and this one {amount}. Keep one."
                        );
                    continue;
                }
                Member member =
                    of == Subject.Element ? new(IsItem: false, index)
                    : charge.Amounts[0].Role != ColumnRole.Profit && (isOwned || Draft.OwnElements.ContainsKey(index))
                        ? new(IsItem: false, records.OwnElement(index))
                    : new(IsItem: true, index);
                if (amount != 0 && ++_useCount > Draft.Limits.MaxUses)
                    throw Draft.Limits.TooManyUses(table.PlaceOf(row));
                if (amount != 0)
                    account.Uses[member] = account.Uses.GetValueOrDefault(member) + amount;
            }
        }
    }

    private void Enter(Limit limit)
    {
        if (limit is { Budget: null, Period: null } && Survey.Said.Capacity is not null)
            return;
        Account account = limit.Budget is null ? _weight : _accounts[limit.Budget];
        Amounts amounts = new(Draft.Numbers) { HeaderUnit = limit.Unit ?? account.Unit };
        string? fault = amounts.Parse(
            limit.Text,
            limit.IsExact,
            limit.Budget is null ? NumberRange.Capacity : NumberRange.Limit,
            out decimal value
        );
        if (
            fault is null
            && (amounts.Unit ?? limit.Unit) is string unit
            && (account.Unit is string spent ? !Units.AreOne(unit, spent) : unit == "%")
        )
            value = Units.Scaled(
                Math.Clamp(value, -Instance.MaxValue, Instance.MaxValue),
                RatioFor(limit, unit, account)
            );
        if (limit is { IsMinimum: true, Period: not null })
            fault = "A period can have no minimum. Give one for the whole plan.";
        else if (limit.IsDeducted)
            account.Limits[(limit.Period, false)] = account.Limits.GetValueOrDefault((limit.Period, false)) - value;
        else if (
            fault is null
            && !account.Limits.TryAdd((limit.Period, limit.IsMinimum), value)
            && account.Limits[(limit.Period, limit.IsMinimum)] is var earlier
            && earlier != value
        )
            fault =
                $"Expected one {(limit.Budget is null ? "capacity" : $"limit on {Excerpt.Of(limit.Budget)}")}, found {earlier} and {value}.";
        if (fault is not null)
            Draft.Report(limit.Place, fault);
    }

    /// <summary>For a limit in another unit than what it limits.</summary>
    private decimal RatioFor(Limit limit, string unit, Account account)
    {
        List<(string, string, decimal)> ratios =
        [
            ("same", account.Unit is null ? "Take its number as it is" : "They are the same unit", 1),
        ];
        decimal? capacity = _weight.LimitOf(limit.Period)
            ?? (Survey.Said.Capacity is null ? _weight.LimitOf(null) : Draft.SettleCapacity());
        if (unit == "%" && account != _weight && account.IsOfWeights && capacity is >= 0 and < 1e12m)
            ratios.Insert(
                0,
                ("share", $"It is a share of the capacity, which is {capacity:#,0.###}", capacity.Value / 100)
            );
        else if (account.Unit is string spent && Units.Ratio(unit, spent) is decimal ratio and < 1e7m)
            ratios.Insert(0, ("convert", $"Convert it{Units.Assumption(unit, spent)}", ratio));
        return Survey.Doubts.Ask(
            new(DoubtCode.Unit, limit.Place, $"{unit} and {account.Unit ?? "none"}") { Cells = [limit.Text] },
            $"This limit is in {Excerpt.Of(unit)}, and what it limits {(account.Unit is null ? "is not" : $"is in {Excerpt.Of(account.Unit)}")}."
                + (unit == "%" && capacity is null ? " If it is a share, give the capacity too." : ""),
            ratios
        );
    }

    private void Rescale()
    {
        List<decimal> weights = Draft.Builder.Weights;
        Account[] scaled = [.. _accounts.Values.Where(account => account.IsOfWeights)];
        double room = scaled
            .Append(_weight)
            .SelectMany(account => account.Limits)
            .Where(limit => !limit.Key.IsMinimum)
            .Sum(limit => (double)limit.Value);
        decimal ratio = Scale.Of(Survey, weights, room, _weight.Unit);
        if (ratio == 1)
            return;
        for (int element = 0; element < weights.Count; element++)
            weights[element] = Units.Scaled(weights[element], ratio);
        foreach (Account account in scaled)
            account.Uses = account.Uses.ToDictionary(use => use.Key, use => Units.Scaled(use.Value, ratio));
    }

    private void Build()
    {
        BudgetsBuilder budgets = Draft.Builder.Budgets;
        foreach ((string id, Account account) in _accounts)
        {
            Bounds bounds = new(account.LimitOf(null, isMinimum: true), account.LimitOf(null));
            if (bounds.Fault is string fault)
                Draft.Report(Limits.All.Find(limit => limit.Budget == id)!.Place, fault);
            budgets.Ids.TryAdd(Encoding.UTF8.GetBytes(id));
            budgets.Open(bounds);
            foreach ((Member member, decimal amount) in account.Uses)
                budgets.TryAddUse(budgets.Count - 1, member, Math.Clamp(amount, -Instance.MaxValue, Instance.MaxValue));
        }
        Period[] periods = Array.ConvertAll(Limits.Periods, period => new Period
        {
            Id = Excerpt.Short(period),
            Capacity = _weight.LimitOf(period),
            Budgets = _accounts
                .Where(account => account.Value.LimitOf(period) is not null)
                .ToDictionary(account => account.Key, account => account.Value.LimitOf(period)!.Value)
                is { Count: > 0 } own
                ? own
                : null,
        });
        if (periods is [])
            return;
        Draft.Report(
            Draft
                .Builder.FaultsOf(periods)
                .Select(fault => fault with { Location = Limits.All.Find(limit => limit.Period is not null)!.Place })
        );
        Draft.Builder.Periods = new(periods, Limits.CarryOver);
    }

    private sealed class Account
    {
        public Dictionary<Member, decimal> Uses { get; set; } = [];
        public Dictionary<(string? Period, bool IsMinimum), decimal> Limits { get; } = [];
        public string? Unit { get; set; }
        public bool IsOfWeights { get; set; }

        public decimal? LimitOf(string? period, bool isMinimum = false) =>
            Limits.TryGetValue((period, isMinimum), out decimal limit) ? limit : null;
    }
}
