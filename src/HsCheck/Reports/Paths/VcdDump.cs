using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Output;

namespace HsCheck.Reports.Paths;

/// <summary>
/// A path as a value change dump, with a second for each state. Text is in GTKWave's <c>string</c> variables. The step number
/// always changes, so every state has a time of its own.
/// </summary>
internal static class VcdDump
{
    public static void Write(ShownPath path, TextWriter writer)
    {
        Wire[] wires = [.. PathTable.Of(path).Select((column, index) => new Wire(column, CodeOf(index)))];
        writer.WriteLine($"$version hscheck {Messages.Version} $end");
        writer.WriteLine($"$comment {VcdHeader.PathComment} $end");
        writer.WriteLine("$timescale 1 s $end");
        Declare("main", [.. wires.Select(wire => (PartsOf(wire.Column.Name), wire))], writer);
        writer.WriteLine("$enddefinitions $end");
        for (int row = 0; row < path.Track.Count; row++)
        {
            writer.WriteLine(row == 0 ? "#0\n$dumpvars" : $"#{row}");
            foreach (Wire wire in wires.Where(wire => row == 0 || wire.Column.Cells[row] != wire.Column.Cells[row - 1]))
                writer.WriteLine(wire.ChangeAt(row));
            if (row == 0)
                writer.WriteLine("$end");
        }
    }

    private static void Declare(string scope, (string[] Path, Wire Wire)[] members, TextWriter writer)
    {
        writer.WriteLine($"$scope module {Identifier(scope)} $end");
        foreach ((string[] path, Wire wire) in members.Where(member => member.Path.Length == 1))
            writer.WriteLine($"$var {wire.Declaration} {Identifier(path[0])} $end");
        foreach (
            IGrouping<string, (string[] Path, Wire Wire)> inner in members
                .Where(member => member.Path.Length > 1)
                .GroupBy(member => member.Path[0])
        )
        {
            Declare(inner.Key, [.. inner.Select(member => (member.Path[1..], member.Wire))], writer);
        }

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

        public Wire(PathColumn column, string code)
        {
            (Column, _code, Declaration) = (column, code, $"{(column.IsBoolean ? "wire" : "string")} 1 {code}");
            if (column.IsBoolean || column.Cells.Any(cell => cell is { Number: null }))
                return;
            _numbers = Array.ConvertAll(column.Cells, cell =>
                cell is { } number ? BigInteger.Parse(number.Shown, CultureInfo.InvariantCulture) : (BigInteger?)null
            );

            // An integer is signed, and has whole words of 32 bits.
            _width = 32 * (1 + (int)(_numbers.Max(number => number?.GetBitLength() ?? 0) / 32));
            Declaration = $"integer {_width} {code}";
        }

        public PathColumn Column { get; }

        public string Declaration { get; }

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
