using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Reports.Paths;

/// <summary>A column of a <see cref="PathTable"/>. A cell is null where the state has no such value.</summary>
internal sealed record PathColumn(string Name, Fact?[] Cells)
{
    public bool IsBoolean { get; } = Cells.All(cell => cell is null || TruthOf(cell.Value) is not null);

    public static bool? TruthOf(Fact cell) =>
        cell.IsString
            ? null
            : cell.Value?.Text switch
            {
                "TRUE" or "true" => true,
                "FALSE" or "false" => false,
                _ => null,
            };
}

/// <summary>A path with a row for each state, and a column for each variable, letter and input.</summary>
internal static class PathTable
{
    public static List<PathColumn> Of(ShownPath path, Func<string, bool>? isWanted = null)
    {
        var columns = new OrderedDictionary<string, Fact?[]>();
        HashSet<string> letters = [.. path.Letters];
        foreach ((int row, State state) in path.Track.Index())
        {
            foreach (
                Fact fact in state
                    .Facts.Concat(state.Defined(IsShown))
                    .Concat(path.InputsAt(row))
                    .Where(fact => IsShown(fact.Name))
            )
            {
                if (fact.Value is null)
                    letters.Add(fact.Name);
                Fact?[] cells = CellsOf(fact.Name);
                cells[row] = fact.Value is null ? cells[row] ?? Truth(true) : fact;
            }
        }

        foreach (Fact?[] cells in letters.Where(IsShown).Select(CellsOf))
        {
            for (int row = 0; row < cells.Length; row++)
                cells[row] ??= Truth(false);
        }

        return [.. Bookkeeping(path, columns.ContainsKey), .. columns.Select(column => new PathColumn(column.Key, column.Value))];

        bool IsShown(string name) => isWanted?.Invoke(name) != false && (!path.Facts.IsChosen || path.Facts.IsProminent(name));

        Fact?[] CellsOf(string name) => columns.GetValueOrDefault(name) ?? (columns[name] = new Fact?[path.Track.Count]);
    }

    /// <summary>The columns that are not the model's. One gives way to a name of the model by taking an underscore.</summary>
    private static IEnumerable<PathColumn> Bookkeeping(ShownPath path, Func<string, bool> isTaken)
    {
        yield return Column("step", row => new Fact("", Value.Of(row + 1)));
        if (!path.HasOpaqueNames)
            yield return Column("state", row => Text(path.Track[row].Name));
        if (path.Moves.Any(move => move.Process is not null))
            yield return Column("process", row => Text(path.MoveInto(row).Process));
        if (path.Moves.Any(move => move.Action is not null))
            yield return Column("action", row => Text(path.MoveInto(row).Action));
        if (path.Loop is { } loop)
            yield return Column("loop", row => Truth(row >= loop));

        PathColumn Column(string name, Func<int, Fact?> cell) =>
            isTaken(name) ? Column($"{name}_", cell) : new(name, [.. Enumerable.Range(0, path.Track.Count).Select(cell)]);
    }

    private static Fact? Text(string? text) => text is null ? null : new Fact("", Value.Of(text), IsString: true);

    private static Fact Truth(bool value) => new("", Value.Of(value ? "true" : "false"));
}
