using Microsoft.EntityFrameworkCore;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Http;

/// <summary>Part of a list, newest first.</summary>
/// <param name="Items">The entries.</param>
/// <param name="NextCursor">Pass it as "cursor" for the next part. Null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? NextCursor);

internal static class Page
{
    private const int DefaultLimit = 50;
    private const int MaxLimit = 1000;

    /// <summary>Pages by key, so that a page costs the same however long the list is.</summary>
    public static async Task<Page<TRow>> ToPageAsync<TRow>(
        this IQueryable<TRow> rows,
        int? limit,
        string? cursor,
        CancellationToken cancellation
    )
        where TRow : class, IListed
    {
        int count = limit ?? DefaultLimit;
        if (count is < 1 or > MaxLimit)
            throw new InvalidInputException("limit", $"Expected 1 to {MaxLimit}, found {limit}.");
        if (!string.IsNullOrEmpty(cursor))
        {
            Guid last = Guid.TryParse(cursor, out Guid id)
                ? id
                : throw new InvalidInputException(
                    "cursor",
                    $"Expected the nextCursor of an earlier page, found {Excerpt.Of(cursor)}."
                );
            rows = rows.Where(row => row.Id < last);
        }

        List<TRow> found = await rows.OrderByDescending(row => row.Id).Take(count + 1).ToListAsync(cancellation);
        return found.Count > count ? new(found[..count], found[count - 1].Id.ToString()) : new(found, null);
    }

    public static Page<TResult> Select<TRow, TResult>(this Page<TRow> page, Func<TRow, TResult> convert) =>
        new([.. page.Items.Select(convert)], page.NextCursor);
}
