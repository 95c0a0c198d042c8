using HsCheck.Circuits;

namespace HsCheck.Formats.Verilog;

internal enum StatementKind
{
    Assert,
    Assume,
    Cover,

    /// <summary>An assertion of <c>s_eventually</c>.</summary>
    Live,

    /// <summary>An assumption of that.</summary>
    Fair,
}

/// <summary>An <c>assert</c>, <c>assume</c> or <c>cover</c> in one instance.</summary>
/// <param name="Kind">Which.</param>
/// <param name="Name">Its label, or else its file and line.</param>
/// <param name="Instance">Null in the top module.</param>
/// <param name="Place">Where its keyword stands.</param>
/// <param name="Condition">Its expression as it is written.</param>
/// <param name="Applies">Whether its process comes to it in this cycle.</param>
/// <param name="Holds">Whether its expression is then true.</param>
internal sealed record Statement(
    StatementKind Kind,
    string Name,
    string? Instance,
    SourceLocation Place,
    string Condition,
    Signal Applies,
    Signal Holds
);

/// <summary>Finds a design's statements, each about the cycle whose values its expression reads.</summary>
internal sealed class Statements(FlatDesign design, Drivers drivers, NetSignals signals, DesignText text)
{
    // Up to version 0.36, Yosys puts a clocked statement behind registers of its own, where it would bite a cycle late.
    private readonly HashSet<int> _delayed =
    [
        .. design
            .Wires.Where(wire =>
                wire is { IsNamed: false, IsRegister: true } && wire.Name.Contains("$formal$", StringComparison.Ordinal)
            )
            .SelectMany(wire => wire.Nets),
    ];

    /// <summary>Null for any other cell.</summary>
    public static StatementKind? KindOf(Cell cell) =>
        (cell.Type == "$check" ? $"${cell.Values["FLAVOR"]}" : cell.Type) switch
        {
            "$assert" => StatementKind.Assert,
            "$assume" => StatementKind.Assume,
            "$cover" => StatementKind.Cover,
            "$live" => StatementKind.Live,
            "$fair" => StatementKind.Fair,
            _ => null,
        };

    /// <summary>In the order of the sources. Those that a loop makes of one line are numbered.</summary>
    public Statement[] Read() =>
        [
            .. design
                .Cells.Where(cell => KindOf(cell) is not null)
                .OrderBy(cell => cell.Name.Length)
                .Select(Read)
                .GroupBy(statement => (statement.Name, statement.Instance))
                .SelectMany(same =>
                    same.Select((each, index) => same.Count() == 1 ? each : each with { Name = $"{each.Name}#{index + 1}" })
                )
                .OrderBy(
                    statement => (statement.Place.File, statement.Place.Line, statement.Place.Column),
                    Comparer<(string, int, int)>.Default
                ),
        ];

    /// <summary>A label is <c>u.name</c>, and what has none is <c>$flatten\u.$assert$…</c>.</summary>
    private static (string? Instance, string? Label) PartsOf(string name)
    {
        if (!name.StartsWith('$'))
            return name.LastIndexOf('.') is > 0 and var dot ? (name[..dot], name[(dot + 1)..]) : (null, name);
        const string Flattened = "$flatten\\";
        return
            name.StartsWith(Flattened, StringComparison.Ordinal)
            && name.IndexOf(".$", StringComparison.Ordinal) is > 0 and var end
            ? (name[Flattened.Length..end].Replace(".\\", ".", StringComparison.Ordinal), null)
            : (null, null);
    }

    private Statement Read(Cell cell)
    {
        ((string? instance, string? label), (SourceLocation place, string? condition)) = (
            PartsOf(cell.Name),
            text.StatementOf(cell)
        );
        string name = label ?? $"{Path.GetFileName(place.File)}:{place.Line}";
        bool isInitial = cell.Has("TRG_ENABLE") && cell.Ports["TRG"] is [];
        Signal applies = InItsCycle(cell["EN"]) & (isInitial ? signals.Netlist.IsFirst : signals.Netlist.Circuit.True);
        return new Statement(KindOf(cell)!.Value, name, instance, place, condition ?? name, applies, InItsCycle(cell["A"]));
    }

    private Signal InItsCycle(int net) =>
        _delayed.Contains(net) && drivers[net] is { } register ? signals.NextOf(register) : signals[net];
}
