using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Reads the fixed sheets of a plan over periods.</summary>
internal sealed class FixedPeriods(FixedSheetReader sheets, Draft draft)
{
    private static readonly string[] NoOrYes = ["no", "yes"];

    private readonly InstanceBuilder _builder = draft.Builder;

    public void Read()
    {
        ReadPeriods();
        foreach (FixedSheet kind in (FixedSheet[])[FixedSheet.ItemPeriods, FixedSheet.ElementPeriods])
        {
            foreach ((FixedTable table, Row row) in sheets.RowsOf(kind))
            {
                Timing timing = _builder.Periods.TimingOf(
                    table.OptionalText(row, "earliest"),
                    table.OptionalText(row, "latest"),
                    (column, fault) => table.Report(row, column, fault)
                );
                if (table.SubjectOf(row) is { Index: >= 0 } member && !_builder.Timings.TryAdd(member, timing))
                    table.Report(
                        row,
                        kind.Header[0],
                        $"An earlier row has the periods of this {kind.Header[0]}. Keep one."
                    );
            }
        }
    }

    /// <summary>A factor has no unit, so here 90% is 0.9.</summary>
    private decimal? FactorIn(FixedTable table, Row row)
    {
        Amounts amounts = new(draft.Numbers);
        decimal? factor = table.OptionalLimit(row, "factor", amounts);
        return amounts.Unit == "%" ? factor / 100 : factor;
    }

    private void ReadPeriods()
    {
        (IdList ids, List<Period> periods, List<Dictionary<string, decimal>> limits, bool? carryOver) = (
            new(),
            [],
            [],
            null
        );
        foreach ((FixedTable table, Row row) in sheets.RowsOf(FixedSheet.Periods).Take(Period.MaxCount + 1))
        {
            bool carries = table.Has(row, "carryOver") && table.Choice(row, "carryOver", NoOrYes) == 1;
            if (carries != (carryOver ??= carries))
                table.Report(row, "carryOver", "Expected the same for every period.");
            if (!table.TryAddId(ids, row, "period"))
                continue;
            limits.Add([]);
            periods.Add(
                new()
                {
                    Id = ids[^1],
                    Capacity = table.OptionalLimit(row, "capacity"),
                    Factor = FactorIn(table, row),
                }
            );
        }
        foreach ((FixedTable table, Row row) in sheets.RowsOf(FixedSheet.PeriodBudgets))
        {
            (int period, int budget) = (
                table.IndexIn(ids, "period", row, "period"),
                table.IndexIn(_builder.Budgets.Ids, "budget", row, "budget")
            );
            if (
                period >= 0
                && budget >= 0
                && !limits[period]
                    .TryAdd(
                        _builder.Budgets.IdOf(budget),
                        table.Amount(row, "capacity", new(draft.Numbers), NumberRange.Limit)
                    )
            )
                table.Report(row, "capacity", "An earlier row limits this budget in this period. Keep one.");
        }
        if (periods is [])
            return;
        Period[] all = [.. periods.Zip(limits, (period, own) => period with { Budgets = own.Count == 0 ? null : own })];
        draft.Report(
            _builder
                .FaultsOf(all)
                .Select(fault => fault with { Location = $"{FixedSheet.Periods.Name}, {fault.Location}" })
        );
        _builder.Periods = new(all, carryOver == true);
    }
}
