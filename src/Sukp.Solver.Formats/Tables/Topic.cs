namespace Sukp.Solver.Formats.Tables;

/// <summary>What a header's words speak of. The cells decide whether its column gets the role.</summary>
internal enum Topic
{
    None,
    Item,
    Profit,
    Element,
    Weight,

    /// <summary>Elements of which the item needs one.</summary>
    AnyOf,

    /// <summary>An id or a name that does not say of what.</summary>
    Name,

    Capacity,

    /// <summary>A need the other way round: "Used by", "Blocks".</summary>
    Reverse,

    Conflicts,
    Choice,
    Substitutes,
    Required,
    Excluded,
    Owned,
    NotNeeded,
    Status,
    Team,
    Unit,

    /// <summary>Something that the problem has no place for, such as a quantity.</summary>
    Foreign,
}

/// <summary>How plainly a header states its topic. Of two columns with one topic, the plainer has the role.</summary>
internal enum Clarity
{
    Option,
    Exact,
    Qualified,
    Named,
    Synonym,
    NamedSynonym,

    /// <summary>
    /// A word that often means something else, such as "days". It counts only where nothing better does.
    /// </summary>
    Loose,

    /// <summary>Such as "needs", which may speak of elements or of other items.</summary>
    Verb,
}
