using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Tables.Asking;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Makes the instance that a survey describes. It asks only about what the ids and the numbers themselves show.</summary>
internal sealed class Application(Survey survey, Draft draft)
{
    public Survey Survey => survey;
    public Draft Draft => draft;
    public Register Items => field ??= new(survey, draft, ofItems: true);
    public Register Elements => field ??= new(survey, draft, ofItems: false);
    public PinCells Pins => field ??= new(this);

    public Register Of(Subject? subject) => subject == Subject.Item ? Items : Elements;

    public Instance Run()
    {
        Table[] tables = survey.Records;
        draft.Needs = survey.Needs;
        draft.Numbers.PointIsUsual = tables[0].Sheet.Delimiter is null or ',' or '|';
        Array.ForEach(tables, CheckWidths);
        Records records = new(this);
        records.Read();
        Values values = new(this, records);
        values.Read();
        Array.ForEach(tables, table => Pins.Read(table, records));
        Relations relations = new(this, records);
        Array.ForEach(tables, relations.Read);
        new Accounts(this, records, values).Read();
        Array.ForEach(tables, table => ReadLabels(table, records));
        Array.ForEach(tables, table => Pins.ReadTimings(table, records));
        Pins.Close();
        new FixedSheetReader(survey.Source.Sheets, draft).Read();
        bool isLimited =
            survey.Limits.Any
            || survey.Said.Capacity is not null
            || survey.Fixed.Has(FixedSheet.Budgets)
            || survey.Fixed.Has(FixedSheet.Periods);
        return draft.Finish("Set the option 'capacity', or add a column of that name.", isLimited);
    }

    public void Add(PairList pairs, int owner, int other, Table table, int row)
    {
        if (owner < 0 || other < 0)
            return;
        if (pairs.Count == draft.Limits.MaxPairs)
            throw draft.Limits.TooManyPairs(table.PlaceOf(row));
        pairs.Add(owner, other);
    }

    /// <summary>In text, a row that is too long has a delimiter in a cell, and a last one that is too short was cut.</summary>
    private void CheckWidths(Table table)
    {
        Sheet sheet = table.Sheet;
        if (
            sheet.Delimiter is not char delimiter
            || table.EndColumn != int.MaxValue
            || table.Header.Rows is []
            || table.Rows is []
        )
            return;
        int width = sheet.WidthOf(table.Header.Rows[^1]);
        foreach (
            int row in table
                .Open.Where(column => column.Index >= width)
                .SelectMany(column => column.FilledRows)
                .Distinct()
        )
            draft.Report(
                table.PlaceOf(row),
                $"Expected {width} cells, found {sheet.WidthOf(row)}. Quote any cell that contains '{delimiter}'."
            );
        int last = table.Rows[^1];
        if (
            sheet.MarkedAt(last)?.IsOpenEnded == true
            && sheet.WidthOf(last) < table.Header.Width
            && table.Rows.SkipLast(1).All(row => sheet.WidthOf(row) >= table.Header.Width)
        )
            draft.Report(
                table.PlaceOf(last),
                $"Expected {width} cells, found {sheet.WidthOf(last)}: the file is cut short."
            );
    }

    /// <summary>An item's own effort has its labels too, so that their totals have weights.</summary>
    private void ReadLabels(Table table, Records records)
    {
        foreach (
            Column column in table
                .With(ColumnRole.Label)
                .Concat(table.With(ColumnRole.Budget, ColumnRole.Status).Where(FurtherColumns.IsLabel))
        )
        {
            Subject of = column.Of ?? Subjects.Of(column);
            string heading = Excerpt.Short(column.Name);
            foreach (
                int row in column.FilledRows.Where(row => !column.IsBlankAt(row) && table.IdOf(of)!.Codes.Count > 0)
            )
            {
                foreach (int index in records.SubjectsAt(table, row, of))
                {
                    Label label = new(heading, Excerpt.Short(column[row]));
                    if (label.Value == "" || draft.Builder.Labels.Count + 2 > draft.Limits.MaxUses)
                        continue;
                    draft.AddLabel(new(of == Subject.Item, index), label);
                    if (of == Subject.Item && draft.OwnElements.TryGetValue(index, out int own))
                        draft.AddLabel(new(IsItem: false, own), label);
                }
            }
        }
    }
}
