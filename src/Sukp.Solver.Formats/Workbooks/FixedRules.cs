using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Reads the fixed sheets of rules and of interactions. Each has its members on a second sheet.</summary>
internal sealed class FixedRules(FixedSheetReader sheets, Draft draft)
{
    private static readonly string[] MemberKinds = ["item", "element"];
    private static readonly string[] MeasureNames = Array.ConvertAll(Enum.GetNames<Measure>(), name =>
        name.ToLowerInvariant()
    );

    private readonly InstanceBuilder _builder = draft.Builder;

    public void Read()
    {
        ReadRules();
        ReadInteractions();
    }

    private static Rule RuleIn(FixedTable table, Row row) =>
        new()
        {
            Name = table.OptionalText(row, "name"),
            Measure = table.Has(row, "measure") ? (Measure)table.Choice(row, "measure", MeasureNames) : null,
            Budget = table.OptionalText(row, "budget"),
            Period = table.OptionalText(row, "period"),
            AtLeast = table.OptionalLimit(row, "atLeast"),
            AtMost = table.OptionalLimit(row, "atMost"),
            AtLeastPercent = table.OptionalLimit(row, "atLeastPercent"),
            AtMostPercent = table.OptionalLimit(row, "atMostPercent"),
        };

    private void ReadRules()
    {
        // Columns of conflicts may have made rules before these.
        (RuleTable.Builder rules, int first) = (_builder.Rules, _builder.Rules.Heads.Count);
        int faults = draft.FaultCount;
        (IdList ids, List<string> places) = ReadHeads(FixedSheet.Rules, FixedSheet.RuleMembers, (table, row) =>
            rules.Add(RuleIn(table, row))
        );
        (bool[] hasItems, bool[] hasElements) = (new bool[ids.Count], new bool[ids.Count]);
        foreach ((FixedTable table, Row row) in sheets.RowsOf(FixedSheet.RuleMembers))
        {
            if (rules.Items.Count + rules.Elements.Count == draft.Limits.MaxRuleMembers)
                throw draft.Limits.TooManyRuleMembers(table.PlaceOf(row));
            (int rule, int kind) = (table.IndexIn(ids, "rule", row, "rule"), table.Choice(row, "kind", MemberKinds));
            if (kind < 0 || table.MemberIn(row, "id", isItem: kind == 0) is not { Index: >= 0 } member || rule < 0)
                continue;
            (member.IsItem ? rules.Items : rules.Elements).Add(first + rule, member.Index);
            (member.IsItem ? hasItems : hasElements)[rule] = true;
        }

        // A cell that could not be read would only be reported again.
        for (int rule = 0, count = draft.FaultCount > faults ? 0 : ids.Count; rule < count; rule++)
        {
            foreach (
                InputError fault in _builder.FaultsOf(rules.Heads[first + rule], hasItems[rule], hasElements[rule])
            )
                draft.Report(
                    places[rule] + fault.Location.Replace(".", ", column ", StringComparison.Ordinal),
                    fault.Message
                );
        }
    }

    private void ReadInteractions()
    {
        Amounts amounts = new(draft.Numbers);
        (IdList ids, List<string> places) = ReadHeads(
            FixedSheet.Interactions,
            FixedSheet.InteractionItems,
            (table, row) => _builder.InteractionProfits.Add(table.Amount(row, "profit", amounts, NumberRange.Amount))
        );
        bool[] hasItems = new bool[ids.Count];
        foreach ((FixedTable table, Row row) in sheets.RowsOf(FixedSheet.InteractionItems))
        {
            if (_builder.InteractionItems.Count == draft.Limits.MaxRuleMembers)
                throw draft.Limits.TooManyRuleMembers(table.PlaceOf(row));
            (int interaction, int item) = (
                table.IndexIn(ids, "interaction", row, "interaction"),
                table.MemberIn(row, "item", isItem: true).Index
            );
            if (interaction < 0 || item < 0)
                continue;
            _builder.InteractionItems.Add(interaction, item);
            hasItems[interaction] = true;
        }
        if (!draft.HasFaults && Array.IndexOf(hasItems, false) is >= 0 and int empty)
            draft.Report(
                places[empty],
                $"This interaction has no items on the sheet '{FixedSheet.InteractionItems.Name}'."
            );
    }

    /// <summary>Returns what the sheet of members calls each, and where each is.</summary>
    private (IdList Ids, List<string> Places) ReadHeads(
        FixedSheet kind,
        FixedSheet members,
        Action<FixedTable, Row> add
    )
    {
        (IdList ids, List<string> places) = (new(), []);
        foreach ((FixedTable table, Row row) in sheets.RowsOf(kind))
        {
            if (ids.Count == draft.Limits.MaxRules)
                throw draft.Limits.TooManyRules(table.PlaceOf(row));
            // Members on a sheet of another name would otherwise leave rules that hold nothing back.
            if (!sheets.Has(members))
                throw draft.Fatal(
                    table.Sheet.Name!,
                    $"The {kind.Header[0]}s have no members. Add a sheet '{members.Name}' with the headers {string.Join(", ", members.Header)}."
                );
            if (!table.TryAddId(ids, row, kind.Header[0]))
                continue;
            add(table, row);
            places.Add(table.PlaceOf(row));
        }
        return (ids, places);
    }
}
