using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model;

/// <summary>
/// Gives a choice its periods: those of a schedule where it has one, and otherwise as late as may be. What something
/// needs is brought forward to its period.
/// </summary>
internal static class Placing
{
    /// <summary>For each element and then each item. Ids and periods that are gone are skipped.</summary>
    public static int[] Of(PosedQuestion question, bool[] chosen, bool[] held, Schedule? given)
    {
        (Instance instance, Calendar calendar, Links links) = (
            question.Instance,
            question.Calendar,
            question.Instance.Links
        );
        int Wished(int variable)
        {
            Member member = links.MemberOf(variable);
            return !(member.IsItem ? chosen : held)[member.Index] ? calendar.Count
                : !member.IsItem && question.ElementPins.Owned[variable] ? 0
                : given?.Of(member.IsItem).GetValueOrDefault(instance.IdOf(member)) is string id
                && calendar.Periods.IndexOf(id) is >= 0 and int period
                    ? period
                : calendar.Timings.GetValueOrDefault(member).Latest ?? calendar.Count - 1;
        }

        int[] periods = [.. Enumerable.Range(0, links.VariableCount).Select(Wished)];
        Stack<int> open = [];
        foreach (
            int start in Enumerable
                .Range(0, periods.Length)
                .Where(variable => periods[variable] < calendar.Count - 1)
                .OrderBy(variable => periods[variable])
                .ToArray()
        )
        {
            open.Push(start);
            while (open.TryPop(out int variable))
            {
                foreach (int need in NeedsOf(variable).Where(need => periods[need] > periods[variable]))
                {
                    periods[need] = periods[variable];
                    open.Push(need);
                }
            }
        }
        return periods;

        // Of alternatives, the soonest.
        IEnumerable<int> NeedsOf(int variable) =>
            links
                .Direct[variable]
                .ToArray()
                .Concat(
                    variable < links.ElementCount
                        ? []
                        : instance
                            .AlternativesOf(variable - links.ElementCount)
                            .Select(members => members.MinBy(member => periods[member]))
                );
    }
}
