using System.Text;
using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Aiger;

/// <summary>
/// Reads AIGER 1.9, in ASCII or binary. The inputs get the first variables of the circuit, and the latches the next.
/// </summary>
internal sealed class AigerReader(byte[] bytes, string file, Budget budget)
{
    private const string Sections = "ilobcjf";

    private readonly AigerScanner _text = new(bytes, file);
    private readonly Circuit _circuit = new();

    // By the file's variables, which in ASCII may be far apart.
    private readonly Dictionary<int, Signal> _signals = [];
    private readonly Dictionary<int, (int Left, int Right, int Offset)> _gates = [];
    private int _greatestVariable;
    private int _leaves;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        (head.StartsWith("\uFEFF"u8) ? head[3..] : head)
            is [(byte)'a', (byte)'a' or (byte)'i', (byte)'g', (byte)' ', >= (byte)'0' and <= (byte)'9', ..];

    public static AigerModel Read(RereadableFile source, Budget budget)
    {
        using Stream stream = source.Open();
        (var content, var chunk) = (new MemoryStream(), new byte[1 << 16]);
        for (int count; (count = stream.Read(chunk)) > 0; budget.Poll())
        {
            content.Write(
                chunk,
                0,
                content.Length < Limits.AigerBytes
                    ? count
                    : throw new InputException(
                        $"'{source.Name}' is larger than the limit of {Limits.AigerBytes >> 20} MB for an AIGER file"
                    )
            );
        }

        return new AigerReader(content.ToArray(), source.Name, budget).Read();
    }

    private AigerModel Read()
    {
        bool isBinary = _text.Skips("aig"u8);
        if (!isBinary && !_text.Skips("aag"u8))
            throw _text.Error(0, "expected an AIGER header, which starts with 'aig' or 'aag'");
        int[] header = [.. _text.Numbers(5, 9, "the counts M I L O A, and perhaps B C J F"), 0, 0, 0, 0];
        RequireProportion(header, isBinary);
        (_greatestVariable, _signals[0]) = (header[0], _circuit.False);
        int[] inputs =
        [
            .. Enumerable
                .Range(0, header[1])
                .Select(_ => Leaf(_text.Offset, isBinary ? null : _text.Numbers(1, 1, "an input")[0])),
        ];
        (int Slot, Use Next, bool? Reset)[] latches = [.. Enumerable.Range(0, header[2]).Select(_ => ReadLatch(isBinary))];
        (Use[] outputs, Use[] bads, Use[] constraints) = (
            Literals(header[3], "an output"),
            Literals(header[5], "a bad state"),
            Literals(header[6], "a constraint")
        );
        Use[] sizes = Literals(header[7], "the size of a justice property");
        Use[][] justice = Array.ConvertAll(sizes, size => Literals(size.Literal, "a literal of a justice property"));
        Use[] fairness = Literals(header[8], "a fairness condition");
        for (int gate = 0; gate < header[4]; gate++)
            ReadGate(gate, isBinary);
        foreach ((int variable, (_, _, int offset)) in _gates)
            SignalOf(new Use(2 * variable, offset));

        var netlist = new Netlist(
            _circuit,
            inputs,
            Array.ConvertAll(latches, latch => new Latch(latch.Slot, SignalOf(latch.Next), latch.Reset))
        )
        {
            Constraints = SignalsOf(constraints),
        };
        var circuit = new AigerCircuit(netlist)
        {
            Outputs = SignalsOf(outputs),
            Bads = SignalsOf(bads),
            Justice = Array.ConvertAll(justice, SignalsOf),
            Fairness = SignalsOf(fairness),
            Symbols = ReadSymbols([header[1], header[2], header[3], header[5], header[6], header[7], header[8]]),
        };
        Use[] properties = circuit.OutputsAreBad ? outputs : [.. bads, .. sizes];
        return new AigerModel(file, circuit, _text.LocateAll(properties.Select(property => property.Offset)), budget);
    }

    /// <summary>Every entry but a binary input takes at least two bytes.</summary>
    private void RequireProportion(int[] header, bool isBinary)
    {
        long defined = (long)header[1] + header[2] + header[4];
        long entries = header.Skip(isBinary ? 2 : 1).Sum(count => (long)count);
        string? cause =
            header[0] > Limits.Gates ? $"the header has more variables than the limit of {Limits.Gates}"
            : isBinary ? (defined != header[0] ? $"in a binary file M must be I + L + A, which is {defined}" : null)
            : defined > header[0] ? $"M is less than I + L + A, which is {defined}"
            : null;
        cause ??=
            2 * entries > _text.Remaining
                ? $"the header promises {entries} entries, and only {_text.Remaining} bytes follow; the file may be cut short"
            : (long)header[1] + header[2] > Limits.AigerSignals
                ? $"the circuit has more inputs and latches than the limit of {Limits.AigerSignals}"
            : null;
        if (cause is not null)
            throw _text.Error(4, cause);
    }

    /// <summary>The slot of a new input or latch. In a binary file its literal is the next one.</summary>
    private int Leaf(int offset, int? literal)
    {
        _signals[Fresh(literal ?? 2 * (_leaves + 1), offset)] = _circuit.Slot(Slots.Now(_leaves));
        return Slots.Now(_leaves++);
    }

    private int Fresh(int literal, int offset) =>
        literal < 2 || literal % 2 == 1
            ? throw _text.Error(offset, $"only an even literal from 2 on can be defined, and not {literal}")
        : literal / 2 > _greatestVariable
            ? throw _text.Error(offset, $"the literal {literal} is past the header's {_greatestVariable} variables")
        : _signals.ContainsKey(literal / 2) || _gates.ContainsKey(literal / 2)
            ? throw _text.Error(offset, $"the literal {literal} is defined twice")
        : literal / 2;

    private (int Slot, Use Next, bool? Reset) ReadLatch(bool isBinary)
    {
        int offset = _text.Offset;
        int[] numbers = isBinary
            ? [2 * (_leaves + 1), .. _text.Numbers(1, 2, "a latch's next value, and perhaps its reset")]
            : _text.Numbers(2, 3, "a latch, its next value, and perhaps its reset");
        int reset = numbers.ElementAtOrDefault(2);
        return reset > 1 && reset != numbers[0]
            ? throw _text.Error(
                offset,
                $"this latch is reset to the literal {reset}; hscheck takes 0, 1 and the latch itself, but no reset function"
            )
            : (Leaf(offset, numbers[0]), new Use(numbers[1], offset), reset > 1 ? null : reset == 1);
    }

    private Use[] Literals(int count, string what)
    {
        var uses = new List<Use>();
        for (int offset = _text.Offset; uses.Count < count; offset = _text.Offset)
            uses.Add(new Use(_text.Numbers(1, 1, what)[0], offset));
        budget.Spend(16L * count);
        return [.. uses];
    }

    private void ReadGate(int gate, bool isBinary)
    {
        budget.Spend(16);
        int offset = _text.Offset;
        if (!isBinary)
        {
            int[] literals = _text.Numbers(3, 3, "a gate and its two operands");
            _gates[Fresh(literals[0], offset)] = (literals[1], literals[2], offset);
            return;
        }

        int output = 2 * (_leaves + gate + 1);
        int left = output - _text.Packed(gate);
        long right = (long)left - _text.Packed(gate);
        _signals[output / 2] =
            left < output && right >= 0
                ? Known(left) & Known((int)right)
                : throw _text.Error(offset, $"an operand of gate {gate + 1} is no earlier literal");
    }

    private Signal Known(int literal) => literal % 2 == 0 ? _signals[literal / 2] : !_signals[literal / 2];

    private Signal[] SignalsOf(Use[] uses) => Array.ConvertAll(uses, SignalOf);

    /// <summary>In ASCII a gate may be used before it is defined, and chains of gates are too deep for recursion.</summary>
    private Signal SignalOf(Use root)
    {
        if (_signals.ContainsKey(root.Literal / 2))
            return Known(root.Literal);
        var open = new HashSet<int>();
        for (var pending = new Stack<Use>([root]); pending.TryPeek(out Use use);)
        {
            budget.Spend(8);
            if (!_gates.TryGetValue(use.Literal / 2, out (int Left, int Right, int Offset) gate))
                throw _text.Error(use.Offset, $"the literal {use.Literal} is no input, latch or gate");
            open.Add(use.Literal / 2);
            int? missing =
                !_signals.ContainsKey(gate.Left / 2) ? gate.Left
                : !_signals.ContainsKey(gate.Right / 2) ? gate.Right
                : null;
            if (missing is not { } operand)
            {
                _signals[pending.Pop().Literal / 2] = Known(gate.Left) & Known(gate.Right);
            }
            else
            {
                pending.Push(
                    open.Contains(operand / 2)
                        ? throw _text.Error(gate.Offset, $"the gates form a cycle through the literal {operand & ~1}")
                        : new Use(operand, gate.Offset)
                );
            }
        }

        return Known(root.Literal);
    }

    private Symbol[] ReadSymbols(int[] counts)
    {
        var symbols = new OrderedDictionary<(char, int), Symbol>();
        for (
            int offset = _text.Offset;
            _text.Remaining > 0 && Encoding.UTF8.GetString(_text.Line()) is var line && line.TrimEnd() != "c";
            offset = _text.Offset
        )
        {
            budget.Spend(16);
            if (string.IsNullOrWhiteSpace(line))
                continue;
            if (
                line.Split(' ', 2) is not [[var section, >= '0' and <= '9', ..] key, var name]
                || !Sections.Contains(section)
                || !int.TryParse(key[1..], out int place)
            )
            {
                throw _text.Error(
                    offset,
                    $"expected a symbol such as 'i0 name', or 'c' before comments, but found {Names.Cite(line)}; the header's counts may be too small"
                );
            }

            if (place >= counts[Sections.IndexOf(section)] || !symbols.TryAdd((section, place), new Symbol(section, place, name)))
            {
                throw _text.Error(
                    offset,
                    $"{Names.Cite(key)} {(symbols.ContainsKey((section, place)) ? "has a name already" : "is past the end of its section")}"
                );
            }
        }

        return [.. symbols.Values];
    }

    /// <summary>A literal, and where the file has it.</summary>
    private readonly record struct Use(int Literal, int Offset);
}
