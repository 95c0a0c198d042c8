using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Kripke;

/// <summary>Reads what stands between a state's braces. Labels and facts recur, so each spelling is parsed once.</summary>
internal sealed class KripkeLabels(LineReader lines, Labelling labelling, Tuning tuning)
{
    private readonly SequenceTable<byte> _labelSpellings = new();
    private readonly List<int> _labelOfSpelling = [];
    private readonly SequenceTable<byte> _factSpellings = new();
    private readonly List<(int Fact, int Key)> _factOfSpelling = [];

    // A key is a letter or a variable. Each remembers the line that last used it, and the fact it had there.
    private readonly Dictionary<(string Name, bool IsVariable), int> _keys = [];
    private readonly List<(int Line, int Fact)> _lastUse = [];
    private readonly List<int> _facts = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>Reads from after the opening brace to after the closing one.</summary>
    public int Read(ref KripkeScanner scanner)
    {
        ReadOnlySpan<byte> spelling = scanner.Rest[..(scanner.Rest.IndexOf((byte)'}') + 1)];
        if (_labelSpellings.Find(spelling) is >= 0 and var known)
        {
            scanner.Offset += spelling.Length;
            return _labelOfSpelling[known];
        }

        int start = scanner.Offset;
        _facts.Clear();
        while (true)
        {
            if (!scanner.SkipSeparators())
                throw scanner.Unexpected("'}'");
            if (scanner.Take("}"u8))
                break;
            ReadFact(ref scanner);
        }

        // The first brace may have been inside quotes, and then the spelling is not the whole label.
        int label = labelling.Intern(_facts);
        if (scanner.Offset - start == spelling.Length && _labelSpellings.Count < tuning.RememberedLabels)
        {
            _labelSpellings.Intern(spelling);
            _labelOfSpelling.Add(label);
        }

        return label;
    }

    /// <summary>Reads a letter, or a variable with a value, that need be on no state.</summary>
    public void Declare(ref KripkeScanner scanner)
    {
        int start = scanner.Offset;
        var fact = new Fact(Encoding.UTF8.GetString(scanner.Name("a letter")));
        labelling.Intern(
            scanner.Take("="u8)
                ? fact with
                {
                    Value = ReadValue(ValueAt(ref scanner, out bool isNegative), isNegative, scanner.WasQuoted, start),
                }
                : fact
        );
    }

    private static ReadOnlySpan<byte> ValueAt(scoped ref KripkeScanner scanner, scoped out bool isNegative)
    {
        scanner.SkipSeparators();
        isNegative = scanner.Rest is [(byte)'-', >= (byte)'0' and <= (byte)'9', ..] && scanner.Take("-"u8);
        return scanner.Name("a value");
    }

    private void ReadFact(ref KripkeScanner scanner)
    {
        ReadOnlySpan<byte> text = scanner.Rest;
        int start = scanner.Offset;
        ReadOnlySpan<byte> name = scanner.Name("a letter, x=v or '}'"),
            value = default;
        int end = scanner.Offset;
        bool isQuoted = scanner.WasQuoted;
        bool isVariable = scanner.SkipSeparators() && scanner.Take("="u8),
            isNegative = false;
        if (isVariable)
        {
            value = ValueAt(ref scanner, out isNegative);
            end = scanner.Offset;
        }

        int spelling = _factSpellings.Intern(text[..(end - start)]);
        if (spelling == _factOfSpelling.Count)
        {
            var fact = new Fact(Encoding.UTF8.GetString(name));
            if (isVariable)
            {
                fact = fact with { Value = ReadValue(value, isNegative, scanner.WasQuoted, start) };
            }
            else if (!isQuoted && fact.Name.ToUpperInvariant() is "NOT" or "AND" or "OR")
            {
                Warnings.Add(
                    new Warning(
                        WarningCodes.OperatorAsLetter,
                        $"{lines.File}:{lines.Number}: '{fact.Name}' is read as a letter, not as an operator; list only the letters that are true, or put this one in quotes"
                    )
                );
            }
            if (_keys.TryAdd((fact.Name, isVariable), _keys.Count))
                _lastUse.Add(default);
            _factOfSpelling.Add((labelling.Intern(fact), _keys[(fact.Name, isVariable)]));
        }

        (int id, int key) = _factOfSpelling[spelling];
        if (_lastUse[key].Line != lines.Number)
            _facts.Add(id);
        else if (_lastUse[key].Fact != id)
            throw lines.Error(start, $"variable {Names.Cite(labelling[id].Name)} has two values in this state");
        _lastUse[key] = (lines.Number, id);
    }

    private Value ReadValue(ReadOnlySpan<byte> token, bool isNegative, bool isQuoted, int offset)
    {
        string text = (isNegative ? "-" : "") + Encoding.UTF8.GetString(token);
        Value value = Value.Read(text, isQuoted) ?? throw lines.Error(offset, Value.OutOfRange);
        return isNegative && value.Text is not null
            ? throw lines.Error(offset, $"{Names.Cite(text)} is no integer; put it in quotes to use it as text")
            : value;
    }
}
