using System.Text.Json;

namespace Sukp.Solver.Formats;

/// <summary>
/// The questions of one upload. One that the user has answered gives that answer. Any other is noted, and reading goes
/// on with its likeliest answer, only to find further doubts. A choice's id is "code:subject|subject=answer".
/// </summary>
internal sealed class Doubts
{
    private const int MaxDoubts = 20;
    private const int MaxChoices = 12;
    private const int MaxCells = 5;

    // A choice for more questions than this is for all of their kind.
    private const int MaxSubjects = 20;
    private const string Every = "*";

    private readonly Dictionary<(DoubtCode, string Subject), string> _answers = [];
    private readonly OrderedDictionary<(DoubtCode, string Subject), Doubt> _open = [];

    public Doubts(IEnumerable<string> chosen)
    {
        foreach (string id in chosen)
        {
            string[] halves = id.Split('=', 2);
            string[] matter = halves[0].Split(':', 2);
            if (halves.Length < 2 || !Enum.TryParse(matter[0], ignoreCase: true, out DoubtCode code))
                throw new InvalidInputException("choose", $"Expected the id of a choice, found {Excerpt.Of(id)}.");
            foreach (string subject in (matter.ElementAtOrDefault(1) ?? "").Split('|'))
                _answers[(code, subject.ToUpperInvariant())] = halves[1];
        }
    }

    public IReadOnlyList<Doubt> Open => _open.Values;

    public string? AnswerTo(DoubtCode code, string subject = "") =>
        _answers.GetValueOrDefault(KeyOf(code, subject)) ?? _answers.GetValueOrDefault((code, Every));

    public bool HasAnswersTo(DoubtCode code) => _answers.Keys.Any(key => key.Item1 == code);

    /// <summary>The likeliest answer goes first.</summary>
    public T Ask<T>(Matter matter, string question, params IEnumerable<(string Id, string Label, T Value)> answers)
    {
        (string Id, string Label, T Value)[] all = [.. answers.Select(one => one with { Id = Excerpt.Short(one.Id) })];
        string? given = AnswerTo(matter.Code, matter.Subject);
        int chosen = Array.FindIndex(all, answer => answer.Id.Equals(given, StringComparison.OrdinalIgnoreCase));
        if (chosen >= 0 || (matter.IsPlain && given is null))
            return all[Math.Max(chosen, 0)].Value;

        matter.OnAsked?.Invoke(question);
        if (_open.Count < MaxDoubts && !_open.ContainsKey(KeyOf(matter.Code, matter.Subject)))
            Note(matter, question, [.. all.Select(answer => (answer.Id, answer.Label))], given);
        return all[0].Value;
    }

    /// <summary>The same, for answers that carry themselves out.</summary>
    public void Settle(Matter matter, string question, params IEnumerable<Reply> replies) =>
        Ask(matter, question, replies.Select(reply => (reply.Id, reply.Label, reply.Apply)))?.Invoke();

    /// <summary>Whether the first of two answers holds.</summary>
    public bool Prefers(Matter matter, string question, (string, string) first, (string, string) second) =>
        Ask(matter, question, (first.Item1, first.Item2, true), (second.Item1, second.Item2, false));

    /// <summary>For a doubt whose only other remedy is to change the file.</summary>
    public void Confirm(Matter matter, string question, string label) => Ask(matter, question, ("yes", label, true));

    private static (DoubtCode, string) KeyOf(DoubtCode code, string subject) =>
        (code, Escaped(subject).ToUpperInvariant());

    private static string Escaped(string subject) =>
        Excerpt.Short(subject).Replace("%", "%25").Replace("=", "%3D").Replace("|", "%7C").Replace(Every, "%2A");

    private void Note(Matter matter, string question, (string Id, string Label)[] answers, string? given)
    {
        string code = JsonNamingPolicy.CamelCase.ConvertName($"{matter.Code}");
        DoubtChoice Choice(string answer, string label, params IEnumerable<string> others) =>
            new(
                $"{code}{(matter.Subject == "" ? "" : ":")}{string.Join('|', others.Prepend(matter.Subject).Select(Escaped))}={answer}",
                label
            );

        List<DoubtChoice> choices = [.. answers.Select(answer => Choice(answer.Id, answer.Label))];
        IEnumerable<string> open = matter.Others.Where(other => AnswerTo(matter.Code, other) is null);
        string[] others = [.. open.Except([matter.Subject]).Take(MaxSubjects + 1)];
        if (others.Length > MaxSubjects)
            choices.Insert(
                0,
                new(
                    $"{code}:{Every}={answers[0].Id}",
                    $"{answers[0].Label}. The same for all like it, also in later files"
                )
            );
        else if (others is not [])
            choices.Insert(
                0,
                Choice(answers[0].Id, $"{answers[0].Label}. The same for {Excerpt.List(others)}", others)
            );

        // The last of a long list of choices leads to the next ones.
        int skipped = given is ['>', .. string count] && int.TryParse(count, out int number) ? number : 0;
        choices = choices[(skipped > 0 && skipped < choices.Count ? skipped : 0)..];
        if (choices.Count > MaxChoices)
            choices = [.. choices[..(MaxChoices - 1)], Choice($">{skipped + MaxChoices - 1}", "None of these")];

        string[] cells = [.. matter.Cells.Take(MaxCells).Select(Excerpt.Short)];
        _open[KeyOf(matter.Code, matter.Subject)] = new(code, matter.Place, question, choices, cells);
    }
}
