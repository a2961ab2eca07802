namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Chooses among columns with one topic. Where two fit equally, that is a question for the caller.</summary>
internal static class Rivals
{
    public static BoundColumn[] Plainest(IEnumerable<BoundColumn> columns) =>
        columns.GroupBy(column => column.Heading.Clarity).MinBy(same => same.Key)?.ToArray() ?? [];

    /// <summary>A loose word counts only above numbers.</summary>
    public static BoundColumn[] ForAmounts(BoundTable table, Topic topic) =>
        Plainest(
            table
                .Open(topic)
                .Where(column => column.Heading.Clarity < Clarity.Loose || table.Sample.HoldsAmounts(column))
        );

    /// <summary>Columns such as "element" and "element 2", or else the one that is plainest.</summary>
    public static BoundColumn[] Alike(BoundTable table, IEnumerable<BoundColumn> columns) =>
        Plainest(columns) is var plainest && plainest.DistinctBy(column => column.Heading.Stem).Count() > 1
            ? [One(table, plainest)!]
            : plainest;

    public static BoundColumn? One(BoundTable table, IEnumerable<BoundColumn> columns)
    {
        BoundColumn[] plainest = Plainest(columns);
        if (plainest is [BoundColumn first, BoundColumn second, ..])
        {
            string name = first.Topic == Topic.Name ? "item" : first.Topic.ToString().ToLowerInvariant();
            string remedy = first.Topic switch
            {
                Topic.Capacity => "Remove one.",
                Topic.Weight => "Name one in the option 'weightColumn', or give each the role 'use' to add them up.",
                _ => $"Name one in the option '{name}Column'.",
            };
            table.Ambiguities.Add(
                first.Header.Equals(second.Header, StringComparison.OrdinalIgnoreCase)
                    ? $"Two columns are named {Excerpt.Of(first.Header)}. Rename or remove one."
                    : $"The {name} may be {Excerpt.Of(first.Header)} or {Excerpt.Of(second.Header)}. {remedy}"
            );
        }

        return plainest.FirstOrDefault();
    }
}
