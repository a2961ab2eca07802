using Microsoft.Data.Sqlite;
using Npgsql;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>Tells both databases' failures apart, however deep EF Core has wrapped them.</summary>
internal static class DbFaults
{
    private const int SqliteBusy = 5;
    private const int SqliteReadOnly = 8;
    private const int SqliteIoError = 10;
    private const int SqliteFull = 13;
    private const int SqliteCannotOpen = 14;
    private const int SqliteConstraint = 19;
    private const int NoSpaceOnDevice = 28;

    /// <summary>The same request may work later.</summary>
    public static bool IsOutage(this Exception fault) => !fault.IsOutOfMemory() && Causes(fault).Any(IsTemporary);

    /// <summary>PostgreSQL undid this transaction to let another through. It is no outage for a user.</summary>
    public static bool IsDeadlock(this Exception fault) =>
        Causes(fault)
            .OfType<PostgresException>()
            .Any(cause =>
                cause.SqlState is PostgresErrorCodes.DeadlockDetected or PostgresErrorCodes.SerializationFailure
            );

    /// <summary>A unique key or a reference did not hold: another request got there first.</summary>
    public static bool IsConstraintViolation(this Exception fault) => Causes(fault).Any(BreaksConstraint);

    private static bool BreaksConstraint(Exception cause) =>
        cause switch
        {
            PostgresException { SqlState: ['2', '3', ..] } => true,
            SqliteException { SqliteErrorCode: SqliteConstraint } => true,
            _ => false,
        };

    private static bool IsTemporary(Exception cause) =>
        cause switch
        {
            // Class 08 is about connections, and has a pooler's errors.
            PostgresException { SqlState: ['0', '8', ..] or PostgresErrorCodes.ReadOnlySqlTransaction } => true,
            PostgresException refusal => refusal.IsTransient,
            NpgsqlException => true,
            SqliteException { SqliteErrorCode: SqliteBusy or SqliteReadOnly or SqliteFull } => true,
            SqliteException { SqliteErrorCode: SqliteIoError or SqliteCannotOpen } => true,
            IOException { HResult: NoSpaceOnDevice } => true,
            _ => false,
        };

    private static IEnumerable<Exception> Causes(Exception? fault)
    {
        for (; fault is not null; fault = fault.InnerException)
            yield return fault;
    }
}
