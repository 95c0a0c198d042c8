using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Circuits;
using HsCheck.Input;

namespace HsCheck.Formats.Aiger;

/// <summary>
/// Makes names of a file's symbols. A symbol that is taken by another signal gives way to the signal's place, such as <c>l3</c>.
/// Yosys puts all names of a signal on one line, with <c>!</c> before those of its negation.
/// </summary>
internal sealed partial class AigerSymbols(AigerCircuit file, bool isFromYosys)
{
    private const string FirstValue = "init:";

    private readonly Circuit _circuit = file.Netlist.Circuit;
    private readonly OrderedDictionary<string, AigerName> _names = [];

    public AigerNames Read()
    {
        Dictionary<(char, int), string> symbols = file.Symbols.ToDictionary(
            symbol => (symbol.Section, symbol.Place),
            symbol => Names.Normalize(symbol.Name.Trim())
        );
        (char Section, IEnumerable<Signal> Signals)[] sections =
        [
            ('i', file.Netlist.Inputs.Select(_circuit.Slot)),
            ('o', file.Outputs),
            ('l', file.Netlist.Latches.Select(latch => _circuit.Slot(latch.Slot))),
            ('b', file.Bads),
        ];
        var unnamed = new List<(string Place, Signal Signal)>();
        foreach ((char section, IEnumerable<Signal> signals) in sections)
        {
            foreach ((int place, Signal signal) in signals.Index())
            {
                if (
                    symbols.GetValueOrDefault((section, place)) is not { Length: > 0 } line
                    || !OfferAll(line, signal, section == 'l')
                )
                {
                    unnamed.Add(($"{section}{place}", signal));
                }
            }
        }

        foreach ((string place, Signal signal) in unnamed)
        {
            for (string name = place; !Offer(name, signal, IsLeaf(signal));)
                name += "'";
        }

        AddNumbers();
        return new AigerNames(_circuit, _names.Values);
    }

    private bool IsLeaf(Signal signal) => _circuit.OperandsOf(signal.Node).IsEmpty;

    private bool Offer(string name, Signal signal, bool isOwn) =>
        _names.TryAdd(name, new AigerName(name, [signal], IsNumber: false) { IsOwn = isOwn }) || _names[name].Bits[0] == signal;

    /// <summary>Elsewhere a name may have spaces, so the whole line stays one too.</summary>
    private bool OfferAll(string line, Signal signal, bool isLatch)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (!isFromYosys && !words.Any(Bit().IsMatch))
            return Offer(line, signal, IsLeaf(signal));
        foreach (string word in words)
        {
            Signal named =
                word is ['!', _, ..] ? !signal
                : isLatch ? WithFirstValue(word, signal)
                : signal;
            Offer(word is ['!', _, ..] ? word[1..] : word, named, IsLeaf(signal));
        }

        return words is [[not '!', ..] only]
            ? _names[only].Bits[0] == WithFirstValue(only, signal)
            : Offer(line, signal, isOwn: false);
    }

    /// <summary>
    /// Under Yosys's <c>-zinit</c>, a register without an initial value has that of an input in the first frame. The last latch
    /// tells the frames apart.
    /// </summary>
    private Signal WithFirstValue(string name, Signal latch) =>
        _names.GetValueOrDefault(FirstValue + name) is { Bits: [var input] }
        && file.Netlist.Latches is [.., { Reset: false, Next.IsTrue: true } started]
            ? _circuit.Slot(started.Slot).Select(latch, input)
            : latch;

    /// <summary>A number with a bit missing would have another value, and is left out.</summary>
    private void AddNumbers()
    {
        IEnumerable<IGrouping<string, (int Place, AigerName Letter)>> numbers =
            from letter in _names.Values
            let match = Bit().Match(letter.Name)
            where
                match.Success
                && !(letter.Name.Contains(' ') && _names.ContainsKey(letter.Name.Split(' ')[^1].TrimStart('!')) && isFromYosys)
            let place = int.Parse(match.Groups["place"].ValueSpan, CultureInfo.InvariantCulture)
            orderby place
            group (place, letter) by match.Groups["stem"].Value;
        foreach (IGrouping<string, (int Place, AigerName Letter)> bits in numbers.ToArray())
        {
            var number = new AigerName(bits.Key, [.. bits.Select(bit => bit.Letter.Bits[0])], IsNumber: true)
            {
                IsOwn = bits.All(bit => bit.Letter.IsOwn),
            };
            if (
                !bits.Select(bit => bit.Place).SequenceEqual(Enumerable.Range(0, bits.Count()))
                || !_names.TryAdd(bits.Key, number)
            )
            {
                continue;
            }

            foreach ((_, AigerName letter) in bits)
                _names[letter.Name] = letter with { IsOwn = false };
        }
    }

    [GeneratedRegex(@"^(?<stem>.+)\[(?<place>[0-9]{1,9})\]$")]
    private static partial Regex Bit();
}
