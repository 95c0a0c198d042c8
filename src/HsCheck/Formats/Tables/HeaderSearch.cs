using HsCheck.Formats.Recorded;

namespace HsCheck.Formats.Tables;

/// <summary>Finds the line with the names, among titles, comments and units.</summary>
/// <param name="dialect">The first lines.</param>
/// <param name="kinds">Their columns of values.</param>
/// <param name="body">Those that are no comments.</param>
/// <param name="error">Makes an error at a line.</param>
internal sealed class HeaderSearch(
    TableDialect dialect,
    ColumnKinds kinds,
    TableRow[] body,
    Func<int, string, InputException> error
)
{
    private const int MostTitles = 3;

    private TableRow LastRow => field ??= body.Last(row => !row.IsBlank);

    /// <param name="sure">The place in the body of the first row that is surely data.</param>
    /// <exception cref="InputException">No line can be the header, or nothing tells two apart.</exception>
    public TableRow Above(int sure)
    {
        TableRow? first = body.ElementAtOrDefault(sure);
        int line = first?.Line ?? int.MaxValue;
        int used = body.Skip(sure).Select(row => Math.Min(row.UsedWidth, dialect.Width)).DefaultIfEmpty(1).Max();
        (TableRow? plain, TableRow[] comments) = (BestOf(body[..sure]), BestComments(line, used));
        TableRow? header = comments is [.., var comment] && (plain is null || IsHeaderRather(comment, plain)) ? comment : plain;
        if (header is null || header.Cells.Length < Math.Min(used, first?.UsedWidth ?? 0))
        {
            throw error(
                line,
                $"this row has values, and no line above it has the names of its {dialect.Width} columns; add a header, or give the names with --columns a,b,…, or its line with --header, or the --separator"
            );
        }

        // A title with a number can pass for the first row, and the comment above it for its header.
        TableRow? later = kinds.Typed is [] ? null : body.Skip(sure + 1).Take(MostTitles).FirstOrDefault(NamesEveryColumn);
        if (header.Hash == Hash.Spaced && !NamesTime(header) && later is not null)
            throw Either(header, later);

        IEnumerable<TableRow> others =
            from row in dialect.Rows.TakeWhile(row => row.Line < line)
            let bare = row.Uncommented(dialect.HasSpaces)
            where !bare.IsBlank && !IsUnits(bare) && !bare.Cells.SequenceEqual(header.Cells) && row.Line != header.Line
            select bare;
        return !NamesTime(header) && others.FirstOrDefault(other => IsRival(other, header, comments)) is { } rival
            ? throw Either(header, rival)
            : Array.Find(dialect.Rows, row => row.Line == header.Line)!;
    }

    /// <summary>Whether another line could be the header just as well.</summary>
    private bool IsRival(TableRow other, TableRow header, TableRow[] comments)
    {
        (bool isComment, bool isBelow) = (!body.Any(row => row.Line == other.Line), other.Line > header.Line);
        bool isAmongBest = comments.Any(each => each.Line == other.Line);
        if (header.Hash == Hash.Spaced)
            return isAmongBest || (IsProse(header, LastRow) && (IsNames(other) || (isBelow && isComment)));

        // One column of decimal commas looks like two, and a title with a comma like their header.
        if (IsProse(header, LastRow) && other.Cells.Length == 1 && IsNames(other) && NumberText.IsNumber(LastRow.Text.Trim()))
            return true;
        bool isWellNamed = isComment
            ? isAmongBest && IsNames(other)
            : NamesEveryColumn(other) && !other.Cells.Any(cell => cell.Length > 0 && UnitWords.IsUnit(cell));
        return isBelow && ((isWellNamed && !IsNames(header)) || (!isComment && dialect.Width == 1));
    }

    private InputException Either(TableRow first, TableRow second) =>
        error(first.Line, $"this line could be the header, and so could line {second.Line}; give its line with --header");

    private static int CountNames(TableRow row) =>
        row.Cells.Count(cell => cell.Length > 0 && !TableRow.IsValue(cell)) + (row[0].Length == 0 ? 1 : 0);

    private static bool IsNames(TableRow row) =>
        row.Cells.All(cell => cell.All(each => char.IsLetterOrDigit(each) || each == '_'));

    private static bool IsUnits(TableRow row) => row.Cells.All(cell => MissingWords.IsUsual(cell) || UnitWords.IsUnit(cell));

    /// <summary>Whether a row has a name of its own for each column, and so none of the values.</summary>
    private bool NamesEveryColumn(TableRow row) =>
        IsNames(row)
        && !row.HasValue
        && (kinds.Typed is [] || !kinds.Fits(row))
        && row.Cells.Distinct().Count(cell => cell.Length > 0) == dialect.Width;

    private bool NamesTime(TableRow row) => kinds.Typed.Any(column => TimeColumns.IsTimeName(row[column]));

    /// <summary>
    /// The row with the most names, but no more than the rows have cells. Of several, one that names a time above values, and
    /// then the first after the last blank line.
    /// </summary>
    private TableRow? BestOf(TableRow[] rows) =>
        rows.Index()
            .Where(entry => !entry.Item.IsBlank)
            .OrderByDescending(entry => entry.Item.UsedWidth <= dialect.Width)
            .ThenByDescending(entry => CountNames(entry.Item))
            .ThenByDescending(entry => NamesTime(entry.Item))
            .ThenByDescending(entry => entry.Item.Hash == Hash.None || !IsProse(entry.Item, LastRow))
            .ThenByDescending(entry => rows.Take(entry.Index).Count(row => row.IsBlank))
            .Select(entry => entry.Item)
            .FirstOrDefault();

    /// <summary>
    /// The comments before the data that have a word for each column and look most like names, without their marks.
    /// </summary>
    private TableRow[] BestComments(int line, int used) =>
        dialect
            .Rows.Except(body)
            .Where(row => row.Line < line && row.Hash == Hash.Spaced)
            .Select(row => row.Uncommented(dialect.HasSpaces))
            .Where(row => row.Cells.Length >= used && row.UsedWidth > 0 && row.UsedWidth <= dialect.Width)
            .Where(row => !kinds.Typed.Any(column => TableRow.IsValue(row[column])))
            .GroupBy(row => (!IsUnits(row), NamesTime(row), !IsProse(row, LastRow)))
            .MaxBy(alike => alike.Key)
            ?.ToArray()
        ?? [];

    /// <summary>Prose has spaces in its parts, and one after each comma where the data has none.</summary>
    private bool IsProse(TableRow comment, TableRow data) =>
        $"{dialect.Separator} " is var spaced
        && comment.Cells.Any(cell => cell.Contains(' '))
        && (dialect.Width == 1 || (comment.Text.Contains(spaced) && !data.Text.Contains(spaced)));

    /// <summary>A comment is the header only if the plain line that competes with it could be a title, units or a row.</summary>
    private bool IsHeaderRather(TableRow comment, TableRow plain)
    {
        if (NamesTime(comment) != NamesTime(plain))
            return NamesTime(comment) && (!IsProse(comment, LastRow) || CountNames(comment) > CountNames(plain));
        if (CountNames(comment) > CountNames(plain))
            return comment.Line > plain.Line || !IsProse(comment, plain);
        bool isBelowHeader = IsUnits(plain) || (dialect.Width > 1 && kinds.Fits(plain));
        return comment.Line < plain.Line
            && isBelowHeader
            && !IsProse(comment, plain)
            && !comment.Cells.SequenceEqual(plain.Cells);
    }
}
