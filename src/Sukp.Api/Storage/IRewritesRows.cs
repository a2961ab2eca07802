using System.Data.Common;

namespace Sukp.Api.Storage;

/// <summary>A migration with more to do than SQL can say. This follows its statements, in their transaction.</summary>
internal interface IRewritesRows
{
    void Rewrite(DbTransaction transaction);
}
