using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>A row that belongs to a team. It gets its team when it is saved.</summary>
internal interface IOwned
{
    string Team { get; }
}

/// <summary>
/// The one place that keeps teams apart. Every query, update and delete is confined to the <see cref="TeamScope"/>, and
/// every new row is stamped with it. Only raw SQL passes this by.
/// </summary>
internal abstract partial class SukpDb
{
    // EF Core reads a filter's value anew for each query only if it is a member of the context.
#pragma warning disable CA1822
    private string? VisibleTeam => TeamScope.Visible;
#pragma warning restore CA1822

    public override int SaveChanges(bool acceptAllChangesOnSuccess)
    {
        StampNewRows();
        return base.SaveChanges(acceptAllChangesOnSuccess);
    }

    public override Task<int> SaveChangesAsync(
        bool acceptAllChangesOnSuccess,
        CancellationToken cancellationToken = default
    )
    {
        StampNewRows();
        return base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);
    }

    private static bool Sees(string? visible, string owner) => visible is null || owner == visible;

    /// <summary>
    /// Written as SQL, EF Core reduces it to a plain comparison, which indexes serve, or to nothing. Written in LINQ,
    /// the "or" would stay in the query.
    /// </summary>
    private static SqlBinaryExpression SeesInSql(SqlExpression visible, SqlExpression owner) =>
        new(
            ExpressionType.OrElse,
            new SqlUnaryExpression(ExpressionType.Equal, visible, typeof(bool), typeMapping: null),
            new SqlBinaryExpression(ExpressionType.Equal, owner, visible, typeof(bool), typeMapping: null),
            typeof(bool),
            typeMapping: null
        );

    /// <summary>An instance's content and reading have no set of their own, and are reached only through it.</summary>
    private void ConfineToTeam(ModelBuilder model)
    {
        model.HasDbFunction(() => Sees(null, "")).HasTranslation(teams => SeesInSql(teams[0], teams[1]));
        Confine<StoredInstance>();
        Confine<Run>();
        Confine<RunTag>();
        Confine<RunGroup>();

        void Confine<TRow>()
            where TRow : class, IOwned => model.Entity<TRow>().HasQueryFilter(row => Sees(VisibleTeam, row.Team));
    }

    private void StampNewRows()
    {
        foreach (
            EntityEntry<IOwned> row in ChangeTracker.Entries<IOwned>().Where(row => row.State == EntityState.Added)
        )
            row.Property(nameof(IOwned.Team)).CurrentValue = TeamScope.Team;
    }
}
