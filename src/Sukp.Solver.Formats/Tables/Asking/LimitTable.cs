using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Reads a table of limits. Its rows name teams, columns or periods, and its headers say the rest.</summary>
internal sealed class LimitTable(Table table, Survey survey)
{
    private const string Ignore = "ignore";

    private Limits Limits => survey.Limits;

    public void Read()
    {
        Column? id = table.First(ColumnRole.Budget)
            ?? table.OpenOn(Topic.Team).FirstOrDefault()
            ?? table.Open.FirstOrDefault(column => !column.HoldsAmounts && !column.IsEmpty);
        Column[] amounts = [.. table.With(ColumnRole.Capacity, ColumnRole.Minimum)];
        if (amounts is [])
            amounts = [.. table.Amounts.Where(column => column != id)];
        if (amounts.Any(column => IsWorded(column) && column.IsOpen))
            amounts = Array.FindAll(amounts, IsWorded);
        if (amounts is [] || table.Rows is [])
            return;
        bool namesSome = id is not null && (!id.IsOpen || id.Values.Any(IsKnown));
        bool listsPeriods =
            id is { IsOpen: true }
            && !Limits.NamesLimits(id)
            && id.Values.Any(cell => Limits.ColumnsOf(cell) is [])
            && (
                id.Topic == Topic.Period
                || (
                    !namesSome
                    && id.Topic != Topic.Team
                    && id.Values.All(cell => cell.Length < 20 && cell.Any(char.IsDigit))
                )
            );
        bool headersName = amounts.Any(column =>
            Limits.Teams.Knows(column.Header) || (column.Topic != Topic.Weight && IsKnown(column.Header))
        );
        if (
            listsPeriods
            && table.Rows.Count <= Period.MaxCount
            && (
                id!.Topic == Topic.Period
                || headersName
                || amounts.Any(IsWorded)
                || (table.Columns.Length == 2 && !Limits.HasCapacity)
            )
        )
            ReadPeriodRows(id, amounts, namesSome);
        else if (
            namesSome
            || (
                id is not null
                && !headersName
                && (amounts.Any(IsWorded) || id.Topic == Topic.Limit || Limits.NamesLimits(id))
            )
        )
            ReadNamedRows(id!, amounts);
        else if (
            headersName
            && id is not null
            && table.Rows.Count > 1
            && !id.Values.All(cell => Vocabulary.SaysMinimum(cell) is not null)
            && table.Rows.Count <= Period.MaxCount
        )
            ReadPeriodRows(id, amounts, namesGroups: false);
        else if (table.Rows.Count <= 2 && (headersName || amounts.Any(IsWorded)))
            ReadByHeaders(id, amounts, table.Rows, arePeriods: false);
    }

    /// <summary>For limits that stand in the plan's own table, beside each row's team.</summary>
    public void ReadBeside(Column team, Column amount)
    {
        if (
            Limits.AskSide(amount.About(DoubtCode.Side), $"{amount}, for all rows of one {team}", mayBeNone: true)
            is not ColumnRole side
        )
            return;
        amount.IsSpent = true;
        foreach (
            int row in amount
                .FilledRows.Where(row => !amount.IsBlankAt(row) && !team.IsBlankAt(row))
                .DistinctBy(team.CodeAt)
        )
            Limits.Teams.Add(
                LimitAt(team[row], amount, row) with
                {
                    IsMinimum = side == ColumnRole.Minimum,
                },
                [team],
                ""
            );
    }

    private static bool IsWorded(Column column) =>
        SummaryRows.SpeaksOfLimit(column.Header) || Vocabulary.SaysMinimum(column.Header) is not null;

    private static Limit LimitAt(string name, Column amount, int row) =>
        Limit.At(name, amount, row) with
        {
            Unit = amount.Unit ?? Vocabulary.UnitIn(name),
            IsListed = true,
        };

    private bool IsKnown(string name) => Limits.ColumnsOf(name) is not [] || Limits.Teams.Knows(name);

    private void ReadPeriodRows(Column id, Column[] amounts, bool namesGroups)
    {
        Reply[] groups = namesGroups
            ? [new("groups", $"No. Each limits the rows that have it under {id}", () => ReadNamedRows(id, amounts))]
            : [];
        AskPeriods(id, [.. id.Values], amounts.Any(IsWorded), groups, only =>
            ReadByHeaders(
                id,
                amounts,
                table.Rows.FindAll(row => only is null || id[row] == only),
                arePeriods: only is null
            )
        );
    }

    private void ReadByHeaders(Column? id, Column[] amounts, List<int> rows, bool arePeriods)
    {
        if (arePeriods)
            id!.Take(ColumnRole.Period);
        foreach (Column amount in amounts)
        {
            amount.IsSpent = true;
            foreach (int row in rows.Where(row => !amount.IsBlankAt(row)))
            {
                string label = id?[row] ?? "";
                bool? isMinimum = Vocabulary.SaysMinimum(label) ?? Vocabulary.SaysMinimum(amount.Header);
                Limit limit = LimitAt(amount.Header, amount, row) with
                {
                    IsMinimum = isMinimum == true,
                    Period = arePeriods ? label : null,
                };
                Limits.Place(
                    limit,
                    isPlain: isMinimum is not null
                        || IsWorded(amount)
                        || SummaryRows.SpeaksOfLimit(label)
                        || id?.Role == ColumnRole.Period
                        || Limits.Teams.Knows(amount.Header)
                );
            }
        }
    }

    private void ReadNamedRows(Column id, Column[] amounts)
    {
        Column? when = table.First(ColumnRole.Period)
            ?? table
                .Columns.Where(column =>
                    column.IsOpen
                    && column != id
                    && !amounts.Contains(column)
                    && !id.IsUnique
                    && !id.Determines(column)
                    && SideIn(column) is null
                )
                .MinBy(column => column.Topic != Topic.Period);
        Column[] alike = Array.FindAll(amounts, column =>
            column.Role != ColumnRole.Minimum
            && Vocabulary.SaysMinimum(column.Header) != true
            && Limits.ColumnsOf(column.Header) is []
        );
        if (when is not null)
            AskPeriods(when, [.. when.Values], isLikely: true, [], only =>
                Read(
                    id,
                    amounts,
                    table.Rows.FindAll(row => only is null || when[row] == only),
                    (_, row) => only is null ? when[row] : null,
                    isConfirmed: true
                )
            );
        else if (alike.Length > 1)
            ReadPeriodColumns(id, [.. amounts.Except(alike)], alike);
        else
            Read(id, amounts, table.Rows, (_, _) => null, isConfirmed: false);
        if (when is not null && id.Role == ColumnRole.Budget)
            when.Take(ColumnRole.Period);
    }

    /// <summary>A total or a headcount beside the quarters is likely no period.</summary>
    private void ReadPeriodColumns(Column id, Column[] others, Column[] all)
    {
        void ReadAs(Column[] periods, string? only) =>
            Read(
                id,
                [
                    .. others
                        .Concat(periods.Where(column => only is null || column.Name == only))
                        .OrderBy(column => column.Index),
                ],
                table.Rows,
                (column, _) => only is null && periods.Contains(column) ? column.Name : null,
                isConfirmed: true
            );

        Column[] series = Weights.Series(all);
        Column[] likely =
            2 * series.Length > all.Length
                ? series
                : Array.FindAll(all, column => !SummaryRows.HasTotalWord(column.Header));
        likely = likely is [] ? all : likely;
        Reply[] every =
            likely.Length == all.Length
                ? []
                :
                [
                    new("all", $"Yes, and also {Excerpt.List(all.Except(likely).Select(column => column.Name))}", () =>
                        ReadAs(all, null)
                    ),
                ];
        AskPeriods(likely[0], [.. likely.Select(column => column.Name)], isLikely: true, every, only =>
            ReadAs(likely, only)
        );
    }

    /// <summary>The reader is given the one that counts, or null where they are periods.</summary>
    private void AskPeriods(Column first, string[] names, bool isLikely, Reply[] others, Action<string?> read)
    {
        List<Reply> replies =
        [
            new("yes", "Yes. What one leaves unused is lost", () => read(null)),
            new("carry", "Yes. What one leaves unused passes to the next", () =>
            {
                Limits.CarryOver = true;
                read(null);
            }),
            .. others,
            .. names.Select(name => new Reply($"only {name}", $"Plan only for {Excerpt.Of(name)}", () => read(name))),
        ];
        replies.Insert(isLikely ? 2 : 0, new(Ignore, "No. This table has no limits on the plan"));
        survey.Doubts.Settle(
            first.About(DoubtCode.Periods) with
            {
                Subject = table.Columns[0].Name,
                Cells = names,
            },
            $"Are {Excerpt.List(names.Take(4))} the periods of the plan, in this order?",
            replies
        );
    }

    private static Column? SideIn(Column column) =>
        column.HoldsText && column.Values.All(cell => Vocabulary.SaysMinimum(cell) is not null) ? column : null;

    private void Read(
        Column id,
        Column[] amounts,
        List<int> rows,
        Func<Column, int, string?> periodOf,
        bool isConfirmed
    )
    {
        new Totals(table, survey).Settle(mayAsk: true);
        rows = rows.FindAll(row => !table.Aside.ContainsKey(row));
        Column[] teams = Limits.Teams.ColumnsWith(id.Values.Where(name => Limits.ColumnsOf(name) is []));
        Column? sides = table
            .Open.Where(column => column != id)
            .FirstOrDefault(column =>
                SideIn(column) is not null
                || (
                    teams is []
                    && !isConfirmed
                    && column is { HoldsText: true, IsWhole: true, Codes.Count: 2, Topic: Topic.None }
                    && !column.Values.Any(cell => Units.IsKnown(cell) || cell.Length > 15)
                )
            );
        foreach (Column amount in amounts)
        {
            ColumnRole? side = amount.Role
                ?? (
                    Vocabulary.SaysMinimum(amount.Header) == true ? ColumnRole.Minimum
                    : isConfirmed
                    || sides is not null
                    || IsWorded(amount)
                    || (id.Topic == Topic.Limit && amounts is [_])
                        ? ColumnRole.Capacity
                    : Limits.AskSide(amount.About(DoubtCode.Side), $"{amount}, for each {id}", mayBeNone: true)
                );
            if (side is null)
                continue;
            foreach (int row in rows.Where(row => !amount.IsBlankAt(row) && !id.IsBlankAt(row)))
            {
                bool isMinimum =
                    sides is null || sides.IsBlankAt(row)
                        ? side == ColumnRole.Minimum || (Vocabulary.SaysMinimum(id[row]) == true && teams is [])
                        : Vocabulary.SaysMinimum(sides[row])
                            ?? Limits.AskSide(
                                table.About(DoubtCode.Side, sides[row], row),
                                $"a row with {Excerpt.Of(sides[row])}"
                            ) == ColumnRole.Minimum;
                Limit limit = LimitAt(id[row], amount, row) with
                {
                    IsMinimum = isMinimum,
                    Period = periodOf(amount, row),
                };
                if (teams is [] || Limits.ColumnsOf(id[row]) is not [])
                    Limits.Place(limit, isPlain: true);
                else
                    Limits.Teams.Add(
                        limit,
                        teams,
                        isConfirmed && !IsWorded(amount) && Limits.ColumnsOf(amount.Header) is []
                        || limit.Period == amount.Name
                            ? ""
                            : amount.Header
                    );
            }
            amount.Take(side);
            id.Take(ColumnRole.Budget);
            sides?.IsSpent = true;
        }
    }
}
