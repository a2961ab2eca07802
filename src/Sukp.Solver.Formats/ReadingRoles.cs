namespace Sukp.Solver.Formats;

/// <summary>How many of its elements an item needs.</summary>
public enum Needs
{
    /// <summary>Every one.</summary>
    All,

    /// <summary>One is enough, as in a coverage matrix.</summary>
    Any,
}

/// <summary>Whom a column speaks of.</summary>
public enum Subject
{
    /// <summary>The row's item.</summary>
    Item,

    /// <summary>The row's element.</summary>
    Element,
}

/// <summary>What a row of a table is.</summary>
public enum ReadingLayout
{
    /// <summary>An item and one of its elements.</summary>
    Pairs,

    /// <summary>An item, with its elements in one cell.</summary>
    Lists,

    /// <summary>An item, and then its elements across the row.</summary>
    Rows,

    /// <summary>An item or an element, with a mark in the column of each of the other kind that goes with it.</summary>
    Matrix,

    /// <summary>An item, as in a backlog.</summary>
    Items,

    /// <summary>An element.</summary>
    Elements,

    /// <summary>A budget, such as a team, with its capacity.</summary>
    Budgets,

    /// <summary>As the sheet's fixed name and headers say. Its columns have no roles.</summary>
    Fixed,
}

/// <summary>What a column is to an instance.</summary>
public enum ColumnRole
{
    /// <summary>Nothing.</summary>
    Ignore,

    /// <summary>An item's id.</summary>
    Item,

    /// <summary>The item's profit.</summary>
    Profit,

    /// <summary>An element's id. Beside an item: what it needs.</summary>
    Element,

    /// <summary>The element's weight. Of an item: an effort of its own, which becomes an element with its id.</summary>
    Weight,

    /// <summary>The capacity, or that of the row's budget.</summary>
    Capacity,

    /// <summary>What to show beside the id.</summary>
    Name,

    /// <summary>A second id, by which other cells may name it.</summary>
    Key,

    /// <summary>Marks the rows of a table of pairs that are needs.</summary>
    Needed,

    /// <summary>Marks those that are not.</summary>
    NotNeeded,

    /// <summary>Elements of which the item needs one.</summary>
    AnyOf,

    /// <summary>Numbers an item's groups of alternatives, where each takes several rows.</summary>
    Group,

    /// <summary>Elements that will do in place of the row's.</summary>
    Substitutes,

    /// <summary>What it cannot be had without.</summary>
    Requires,

    /// <summary>What cannot be had without it.</summary>
    RequiredBy,

    /// <summary>The items that need the row's element.</summary>
    UsedBy,

    /// <summary>What it cannot be had with.</summary>
    Conflicts,

    /// <summary>Names a group of which at most one may be chosen.</summary>
    Choice,

    /// <summary>Marks those that an answer must have.</summary>
    Required,

    /// <summary>Marks those that it must not have.</summary>
    Excluded,

    /// <summary>Marks those that are done, and so cost nothing.</summary>
    Owned,

    /// <summary>Words, some of which mean required, excluded or owned.</summary>
    Status,

    /// <summary>A budget's id, such as a team. Beside a weight: the budget that the weight is taken from.</summary>
    Budget,

    /// <summary>What it uses of one budget.</summary>
    Use,

    /// <summary>The unit of the amount to its left.</summary>
    Unit,

    /// <summary>A column of a matrix: its header is an id, and its cells are marks.</summary>
    Mark,

    /// <summary>Text by which an answer has totals.</summary>
    Label,

    /// <summary>The least that the row's budget must have.</summary>
    Minimum,

    /// <summary>The period that the row's limits are for.</summary>
    Period,

    /// <summary>The first period that the item may have.</summary>
    Earliest,

    /// <summary>The last period that it may have, if it is chosen.</summary>
    Latest,

    /// <summary>The period by which it must be delivered.</summary>
    Due,
}

/// <summary>What a row that stands out is to an instance.</summary>
public enum RowRole
{
    /// <summary>Nothing.</summary>
    Ignore,

    /// <summary>A row of its table like any other.</summary>
    Data,

    /// <summary>It states the capacity, or the limits of budgets.</summary>
    Capacity,

    /// <summary>In a matrix: it has the weights or the profits of the columns.</summary>
    Values,
}
