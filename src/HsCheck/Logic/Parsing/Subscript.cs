using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// A name that the model lacks, read as a choice among its elements: <c>call[floor]</c> is <c>call[0]</c> where <c>floor</c> is
/// 0. A name that the model has is never read so, and neither is a key that an element has, as in TLC's <c>pc[p1]</c>.
/// </summary>
/// <param name="Index">The first key of the name that no element has.</param>
/// <param name="Elements">For each key that some have there, the name with that key in its place.</param>
internal sealed record Subscript(Operand Index, IReadOnlyList<(Value Key, string Name)> Elements)
{
    /// <summary>The names of the elements and those in the index. They may have subscripts of their own.</summary>
    public IEnumerable<string> Names =>
        Index.References().Select(name => name.Name).Concat(Elements.Select(element => element.Name));

    /// <summary>Null if the name has no such key.</summary>
    public static Subscript? Of(string name, IEnumerable<string> known)
    {
        for (int open = name.IndexOf('['); open > 0 && ClosingOf(name, open) is { } close; open = name.IndexOf('[', close))
        {
            (string head, string index, string tail) = (name[..(open + 1)], name[(open + 1)..close], name[close..]);
            string[] keys =
            [
                .. known
                    .Where(other => other.StartsWith(head, StringComparison.Ordinal))
                    .Select(other => ClosingOf(other, open) is { } end ? other[(open + 1)..end] : null)
                    .OfType<string>()
                    .Distinct(),
            ];
            if (keys.Contains(index))
                continue;
            return keys.Length > 0 && OperandOf(index) is { } operand && operand.References().Any()
                ? new Subscript(operand, [.. keys.Select(key => (ValueOf(key), head + key + tail))])
                : null;
        }

        return null;
    }

    private static int? ClosingOf(string name, int open)
    {
        for (int index = open, depth = 0; index < name.Length; index++)
        {
            if (name[index] == '"')
                index += Math.Max(0, Input.Names.ReadQuoted(name.AsSpan(index), out _) - 1);
            else if (name[index] == '[')
                depth++;
            else if (name[index] == ']' && --depth == 0)
                return index;
        }

        return null;
    }

    private static Value ValueOf(string key) =>
        key.StartsWith('"') && Input.Names.ReadQuoted(key, out string text) == key.Length
            ? Value.Of(text)
            : Value.Read(key, isQuoted: false) ?? Value.Of(key);

    private static Operand? OperandOf(string index)
    {
        try
        {
            return index.StartsWith('"') ? null : new FormulaParser(new SourceText("", index)).ParseOperand(index);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
