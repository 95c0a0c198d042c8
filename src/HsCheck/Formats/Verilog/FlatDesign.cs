using System.Text.Json;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>A gate, a register or a statement. A net is a number, as in <see cref="FlatDesign"/>.</summary>
/// <param name="Name">Its label, or the name that Yosys has made up.</param>
/// <param name="Type">Such as <c>$_AND_</c>.</param>
/// <param name="Ports">The nets at each port, from the lowest bit up.</param>
/// <param name="Values">Its parameters, with numbers in binary.</param>
/// <param name="Place">Where it comes from, as <c>file:line.column-line.column</c>.</param>
internal sealed record Cell(
    string Name,
    string Type,
    Dictionary<string, int[]> Ports,
    Dictionary<string, string> Values,
    string Place
)
{
    public int[] Outputs => Ports.GetValueOrDefault("Y") ?? Ports.GetValueOrDefault("Q") ?? [];

    public bool IsRegister => Ports.ContainsKey("Q");

    /// <summary>The net of a port that has one bit.</summary>
    public int this[string port] => Ports[port][0];

    public bool Has(string flag) => Values.GetValueOrDefault(flag, "").Contains('1');
}

/// <summary>Some nets under a name.</summary>
internal sealed record Wire(DesignWire Shape, int[] Nets)
{
    public string Name => Shape.Name;

    /// <summary>Whether the design has it, and Yosys has not made it up.</summary>
    public bool IsNamed { get; init; }

    public bool IsPort { get; init; }

    public bool IsInput { get; init; }

    /// <summary>Whether it is the very variable that a process sets, and no other name of that.</summary>
    public bool IsRegister { get; init; }
}

/// <summary>The one module that Yosys has flattened a design into. Its nets are numbered from 2.</summary>
internal sealed class FlatDesign
{
    public const int Zero = 0;
    public const int One = 1;

    /// <summary>An x or a z.</summary>
    public const int Unknown = -1;

    public FlatDesign(byte[] json, Budget budget)
    {
        using var document = JsonDocument.Parse(json);
        JsonElement top = document
            .RootElement.GetProperty("modules")
            .EnumerateObject()
            .First(module => Attribute(module.Value, "top") is not null)
            .Value;
        foreach (JsonProperty cell in top.GetProperty("cells").EnumerateObject())
        {
            budget.Spend(64);
            Cells.Add(
                new Cell(
                    cell.Name,
                    cell.Value.GetProperty("type").GetString()!,
                    cell.Value.GetProperty("connections")
                        .EnumerateObject()
                        .ToDictionary(port => port.Name, port => NetsOf(port.Value)),
                    cell.Value.GetProperty("parameters")
                        .EnumerateObject()
                        .ToDictionary(value => value.Name, value => value.Value.ToString()),
                    Attribute(cell.Value, Yosys.OwnPlace) ?? Attribute(cell.Value, "src") ?? ""
                )
            );
        }

        Dictionary<string, string> ports = top.GetProperty("ports")
            .EnumerateObject()
            .ToDictionary(port => port.Name, port => port.Value.GetProperty("direction").ToString());
        foreach (JsonProperty wire in top.GetProperty("netnames").EnumerateObject())
        {
            budget.Spend(64);
            Add(wire.Name, wire.Value, ports.GetValueOrDefault(wire.Name));
        }

        Dictionary<string, int> order = ports.Keys.Index().ToDictionary(port => port.Item, port => port.Index);
        Named =
        [
            .. Wires
                .Where(wire => wire.IsNamed)
                .OrderBy(wire => order.GetValueOrDefault(wire.Name, order.Count + wire.Name.Count('.'))),
        ];
    }

    public List<Cell> Cells { get; } = [];

    public List<Wire> Wires { get; } = [];

    /// <summary>The design's own: its ports in their order, and then the others from the top down.</summary>
    public Wire[] Named { get; }

    /// <summary>The nets that have an initial value.</summary>
    public Dictionary<int, bool> Initial { get; } = [];

    /// <summary>A net for a message.</summary>
    public string Cite(int net) =>
        Named.OrderBy(wire => !wire.IsRegister && !wire.IsInput).FirstOrDefault(wire => wire.Nets.Contains(net)) is { } named
            ? Names.Cite(
                named.Nets.Length == 1 ? named.Name : $"{named.Name}[{named.Shape.BitAt(Array.IndexOf(named.Nets, net))}]"
            )
            : "a signal without a name";

    private static string? Attribute(JsonElement owner, string name) =>
        owner.GetProperty("attributes").TryGetProperty(name, out JsonElement value) ? value.ToString() : null;

    private static int[] NetsOf(JsonElement bits) =>
        [
            .. bits.EnumerateArray()
                .Select(bit =>
                    bit.ValueKind == JsonValueKind.Number
                        ? bit.GetInt32()
                        : bit.GetString() switch
                        {
                            "0" => Zero,
                            "1" => One,
                            _ => Unknown,
                        }
                ),
        ];

    private void Add(string name, JsonElement wire, string? direction)
    {
        int[] nets = NetsOf(wire.GetProperty("bits"));
        string initial = Attribute(wire, "init") ?? "";
        for (int place = 0; place < Math.Min(nets.Length, initial.Length); place++)
        {
            if (initial[^(place + 1)] is '0' or '1')
                Initial[nets[place]] = initial[^(place + 1)] == '1';
        }

        // The variables of a function have a $ in their names, and so has all else that Yosys makes.
        bool isNamed =
            Number("hide_name") == 0
            && !name.Contains("$func$", StringComparison.Ordinal)
            && !name.Contains(".$", StringComparison.Ordinal);
        bool isRegister = Attribute(wire, Yosys.RegisterMark) is not null;
        (int low, int high) = (Number("offset"), Number("offset") + nets.Length - 1);
        var shape = new DesignWire(
            Names.Normalize(name),
            Number("upto") == 1 ? low : high,
            Number("upto") == 1 ? high : low,
            Number("signed") == 1 && nets.Length > 1
        );
        if (nets.Length > 0 && (isNamed || isRegister))
        {
            Wires.Add(
                new Wire(shape, nets)
                {
                    IsNamed = isNamed,
                    IsPort = direction is not null,
                    IsInput = direction == "input",
                    IsRegister = isRegister,
                }
            );
        }

        int Number(string field) => wire.TryGetProperty(field, out JsonElement value) ? value.GetInt32() : 0;
    }
}
