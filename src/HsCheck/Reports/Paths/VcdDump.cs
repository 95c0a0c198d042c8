using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Formats.Vcd;
using HsCheck.Models;
using HsCheck.Output;

namespace HsCheck.Reports.Paths;

/// <summary>
/// A path as a value change dump, with a second for each state. Text is in GTKWave's <c>string</c> variables. The step number
/// always changes, so every state has a time of its own. A design has its buses as it declares them, and a clock that ticks.
/// </summary>
internal static class VcdDump
{
    private const int NanosecondsPerCycle = 10;

    public static void Write(ShownPath path, TextWriter writer)
    {
        (DesignShape? design, string[] clocks) = (path.Design, path.Design?.Clocks ?? []);
        Dictionary<string, DesignWire> declared = design?.Wires.DistinctBy(wire => wire.Name).ToDictionary(wire => wire.Name)
            ?? [];
        Wire[] wires =
        [
            .. PathTable
                .Of(path, IsWritten)
                .Select((column, index) => new Wire(column, CodeOf(index), declared.GetValueOrDefault(column.Name))),
        ];
        string clockCode = CodeOf(wires.Length);
        writer.WriteLine($"$version hscheck {Messages.Version} $end");
        writer.WriteLine(
            $"$comment {(clocks is [var clock, ..] ? $"{VcdHeader.ClockComment} {Identifier(clock)}" : VcdHeader.PathComment)} $end"
        );
        writer.WriteLine($"$timescale 1 {(clocks is [] ? "s" : "ns")} $end");
        Declare(
            design?.Top ?? "main",
            [
                .. clocks.Select(name => (PartsOf(name), $"wire 1 {clockCode}", "")),
                .. wires.Select(wire => (PartsOf(wire.Column.Name), wire.Declaration, wire.Range)),
            ],
            writer
        );
        writer.WriteLine("$enddefinitions $end");
        (int period, int activeLevel) = (clocks is [] ? 1 : NanosecondsPerCycle, design?.IsFallingEdge == true ? 0 : 1);
        for (int row = 0; row < path.Track.Count; row++)
        {
            writer.WriteLine(row == 0 ? "#0\n$dumpvars" : $"#{row * period}");
            foreach (Wire wire in wires.Where(wire => row == 0 || wire.Column.Cells[row] != wire.Column.Cells[row - 1]))
                writer.WriteLine(wire.ChangeAt(row));
            Tick("", activeLevel);
            if (row == 0)
                writer.WriteLine("$end");
            Tick($"#{(row * period) + (period / 2)}\n", 1 - activeLevel);
        }

        // A state is what an edge sees, so the last one needs its edge too.
        Tick($"#{path.Track.Count * period}\n", activeLevel);

        bool IsWritten(string name) => design is null || (declared.ContainsKey(name) && !clocks.Contains(name));

        void Tick(string time, int level) => writer.Write(clocks is [] ? "" : $"{time}{level}{clockCode}\n");
    }

    private static void Declare(string scope, (string[] Path, string Declaration, string Range)[] members, TextWriter writer)
    {
        writer.WriteLine($"$scope module {Identifier(scope)} $end");
        foreach ((string[] path, string declaration, string range) in members.Where(member => member.Path.Length == 1))
            writer.WriteLine($"$var {declaration} {Identifier(path[0])}{range} $end");
        foreach (var inner in members.Where(member => member.Path.Length > 1).GroupBy(member => member.Path[0]))
            Declare(inner.Key, [.. inner.Select(member => member with { Path = member.Path[1..] })], writer);
        writer.WriteLine("$upscope $end");
    }

    private static string[] PartsOf(string name) => name.Split('.') is var parts && !parts.Contains("") ? parts : [name];

    /// <summary>Verilog's escaped form keeps a subscript from being read as a bit range.</summary>
    private static string Identifier(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_')
            ? name
            : $"\\{Escaped(name)}";

    /// <summary>One word of printable ASCII, with the octal escapes that GTKWave undoes.</summary>
    private static string Escaped(string text) =>
        string.Concat(
            Encoding
                .UTF8.GetBytes(text)
                .Select(unit =>
                    unit is > 32 and < 127 and not ((byte)'\\' or (byte)'$')
                        ? $"{(char)unit}"
                        : $"\\{Convert.ToString(unit, 8).PadLeft(3, '0')}"
                )
        );

    private static string CodeOf(int index) => (index >= 26 ? CodeOf((index / 26) - 1) : "") + (char)('A' + (index % 26));

    private sealed class Wire
    {
        private readonly string _code;
        private readonly BigInteger?[]? _numbers;
        private readonly int _width = 1;

        public Wire(PathColumn column, string code, DesignWire? declared)
        {
            Range = declared is { HasRange: true } ? $" [{declared.Left}:{declared.Right}]" : "";
            (Column, _code, Declaration) = (column, code, $"{(column.IsBoolean ? "wire" : "string")} 1 {code}");
            if (column.IsBoolean || column.Cells.Any(cell => cell is { Number: null }))
                return;
            _numbers = Array.ConvertAll(column.Cells, cell =>
                cell is { } number ? BigInteger.Parse(number.Shown, CultureInfo.InvariantCulture) : (BigInteger?)null
            );

            // An integer is signed, and has whole words of 32 bits.
            _width = declared?.Width ?? 32 * (1 + (int)(_numbers.Max(number => number?.GetBitLength() ?? 0) / 32));
            Declaration = $"{(declared is { IsSigned: false } ? "wire" : "integer")} {_width} {code}";
        }

        public PathColumn Column { get; }

        public string Declaration { get; }

        public string Range { get; }

        public string ChangeAt(int row)
        {
            Fact? cell = Column.Cells[row];
            if (Column.IsBoolean)
            {
                return (
                        cell is null ? "x"
                        : PathColumn.TruthOf(cell.Value) == true ? "1"
                        : "0"
                    ) + _code;
            }

            if (_numbers is null)
                return $"s{(cell is { } text ? Escaped(text.Value!.Value.Text ?? text.Shown) : "x")} {_code}";
            return $"b{(_numbers[row] is { } number ? Bits(number) : "x")} {_code}";
        }

        private string Bits(BigInteger number) =>
            number.IsZero
                ? "0"
                : (number & ((BigInteger.One << _width) - 1)).ToString("B", CultureInfo.InvariantCulture).TrimStart('0');
    }
}
