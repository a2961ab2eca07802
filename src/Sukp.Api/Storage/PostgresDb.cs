using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Sukp.Api.Storage;

internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : SukpDb(options)
{
    /// <summary>A read-only server refuses even an update of no rows.</summary>
    public override async Task ProbeWriteAsync(CancellationToken cancellation)
    {
        try
        {
            await Database.ExecuteSqlRawAsync("""UPDATE "Runs" SET "Progress" = 0 WHERE false""", cancellation);
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            // After a failover these connections stay read-only for good, and only new ones find the new primary.
            NpgsqlConnection.ClearAllPools();
            throw;
        }
    }
}
