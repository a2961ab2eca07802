namespace Sukp.Api.Config;

/// <summary>
/// Whose data the present flow of control may see: one team's for a request or a run, and all for housekeeping. Code
/// that has entered neither cannot reach the store.
/// </summary>
internal sealed class TeamScope : IDisposable
{
    /// <summary>The team of Sukp:ApiKeys, of a service with no keys, and of all that releases 1 and 2 stored.</summary>
    public const string Default = "";

    private static readonly AsyncLocal<TeamScope?> Entered = new();

    private readonly TeamScope? _outer = Entered.Value;
    private readonly string? _team;

    private TeamScope(string? team)
    {
        _team = team;
        Entered.Value = this;
    }

    /// <summary>Null where the work is for all teams.</summary>
    public static string? Visible =>
        (Entered.Value ?? throw new InvalidOperationException("This work has entered no team's scope."))._team;

    public static string Team => Visible ?? throw new InvalidOperationException("This work needs one team's scope.");

    public static TeamScope Enter(string team) => new(team);

    public static TeamScope EnterAll() => new(null);

    public void Dispose() => Entered.Value = _outer;
}
