using System.ComponentModel.DataAnnotations;

namespace Sukp.Api.Storage;

/// <summary>
/// A team's MaxThreads, stored so that workers need no settings of teams. On PostgreSQL the trigger "HoldMaxThreads"
/// locks this row for each claim, and skips one that would pass the limit. SQLite has one process, which
/// makes its claims one at a time.
/// </summary>
internal sealed record TeamLimit([property: Key] string Team, int MaxThreads);
