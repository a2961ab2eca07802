namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Asks what a number limits whose name does not say. Over periods, one name has several numbers.</summary>
internal sealed class UnplacedLimit(Limit[] numbers, bool isLimit, Survey survey)
{
    private const int MaxColumns = 50;

    // So that counting is among the first choices shown.
    private const int BeforeCount = 8;

    private Limit First => numbers[0];

    private Limits Limits => survey.Limits;

    public void Settle(IEnumerable<string> others)
    {
        Table[] plans = Array.FindAll(survey.OfItems, table => table.IsMain);
        List<Reply> replies = [.. OnColumns()];
        if (plans is not [])
            replies.Insert(
                Math.Min(replies.Count, BeforeCount),
                Of("count", $"The {(First.IsMinimum ? "least" : "most")} things that are chosen", limit =>
                    Limits.Add(limit, Array.ConvertAll(plans, OnesIn))
                )
            );
        if (!First.IsMinimum)
            replies.InsertRange(0, OnCapacity());
        bool isLikely = isLimit && !Limits.HasCapacity;
        replies.Insert(isLikely ? 1 : 0, new("ignore", "No limit on this plan"));
        survey.Doubts.Settle(
            new(DoubtCode.Limit, First.Place, First.Name)
            {
                Cells = [$"{First.Name}, {First.Text}"],
                Others = isLikely ? [] : others,
            },
            $"What is {Excerpt.Of(First.Name)}, which is {Excerpt.Of(First.Text)}?",
            replies
        );
    }

    private Reply Of(string id, string label, Action<Limit> add) => new(id, label, () => Array.ForEach(numbers, add));

    private Column OnesIn(Table table) =>
        table.With(ColumnRole.Use).FirstOrDefault(column => column.Header == First.Name)
        ?? table.Add(First.Name, ColumnRole.Use, _ => "1", Subject.Item);

    private IEnumerable<Reply> OnCapacity()
    {
        Limit? rival = Limits.All.Find(limit =>
            limit is { Budget: null, IsDeducted: false } && limit.Period == First.Period
        );
        yield return Of(
            "capacity",
            rival is null ? "The capacity" : $"The capacity, in place of {Excerpt.Of(rival.Text)}",
            limit =>
            {
                Limits.All.RemoveAll(other =>
                    other.Budget is null && other.Period == limit.Period && other.Name != limit.Name
                );
                Limits.All.Add(limit);
            }
        );
        if (rival is not null)
            yield return Of("deducted", $"It comes off the capacity of {Excerpt.Of(rival.Text)}", limit =>
                Limits.All.Add(limit with { IsDeducted = true })
            );
    }

    private IEnumerable<Reply> OnColumns()
    {
        bool[] sides = isLimit ? [First.IsMinimum] : [false, true];
        Column[] named = Limits.ColumnsOf(First.Name);
        return Limits
            .AmountColumns.OrderBy(column => (!named.Contains(column), column.Role == ColumnRole.Profit))
            .GroupBy(column => column.Name)
            .Take(MaxColumns)
            .SelectMany(
                _ => sides,
                (columns, isMinimum) =>
                    Of(
                        $"{(isMinimum ? "minimum" : "maximum")} {columns.Key}",
                        $"The {(isMinimum ? "least" : "most")} of {columns.First()}",
                        limit => Limits.Add(limit with { IsMinimum = isMinimum }, [.. columns])
                    )
            );
    }
}
