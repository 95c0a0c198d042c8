using System.Text;

namespace HsCheck.Tests.Support;

/// <summary>Seeded random models, formulas and tracks.</summary>
internal sealed class Generator(int seed, int letterCount = 3)
{
    public static readonly string[] Universal = ["A", "~A", "B", "E", "D", "L", "~L"];
    public static readonly string[] WithoutParts = ["A", "~A", "~B", "~E", "~B", "~E", "~D", "L", "~L"];
    public static readonly string[] All = ["A", "B", "E", "L", "D", "O", "~A", "~B", "~E", "~L", "~D", "~O", "B", "E"];

    private static readonly string[] Connectives = ["&", "|", "->", "<->", "&", "|"];
    private static readonly string[] Comparators = ["=", "!=", "<", "<=", ">", ">="];

    private readonly string[] _letters = [.. Enumerable.Range(0, letterCount).Select(index => $"p{index}")];

    public Random Random { get; } = new(seed);

    public Semantics Semantics() => Random.Next(3) == 0 ? HsCheck.Semantics.NonStrict : HsCheck.Semantics.Strict;

    public string Model(int mostStates, int mostSuccessors, double density = 0.65, int fewestSuccessors = 1)
    {
        int states = Random.Next(2, mostStates + 1);
        var text = new StringBuilder($"init s0 s{Random.Next(states) * Random.Next(2)}\nprops {string.Join(' ', _letters)}\n");
        for (int state = 0; state < states; state++)
        {
            string letters = string.Join(' ', _letters.Where(_ => Random.NextDouble() < density));
            string variable = state == 0 || Random.Next(4) > 0 ? $" n={Random.Next(3)}" : "";
            string successors = string.Join(
                ' ',
                Enumerable.Range(0, Random.Next(fewestSuccessors, mostSuccessors + 1)).Select(_ => $"s{Random.Next(states)}")
            );
            text.Append($"s{state} {{{letters}{variable}}} -> {successors}\n");
        }

        return text.ToString();
    }

    /// <summary>A formula of one of the three engines' fragments, or with every atom, by turns.</summary>
    public string AnyFormula(int depth, int leafDepth = 1) =>
        Random.Next(4) switch
        {
            0 => UniversalFormula(depth, leafDepth),
            1 => Formula(depth, WithoutParts, () => Boolean(leafDepth, HomogeneousAtom)),
            2 => Formula(depth, All, () => Boolean(leafDepth, HomogeneousAtom)),
            _ => ExtendedFormula(depth),
        };

    /// <summary>With every atom, and now and then a chop or a quantifier.</summary>
    public string ExtendedFormula(int depth) =>
        (depth == 0 ? 0 : Random.Next(7)) switch
        {
            1 or 2 => $"({Pick(["", "!", "[E]", "<A>", "<~E>"])}({ExtendedFormula(depth - 1)} ; {ExtendedFormula(depth - 1)}))",
            3 =>
                $"({Pick(["forall", "exists"])} i in {Pick(["0..1", "{1, 0}", "1..0"])}: {Pick(["some{n = i}", "len > i + 2", "{n + i < 2}"])} {Pick(Connectives)} {ExtendedFormula(depth - 1)})",
            _ => Formula(depth, All, Atom),
        };

    public string Ltl(int depth) =>
        (depth == 0 ? 0 : Random.Next(9)) switch
        {
            0 => Boolean(0, Letter),
            1 or 2 => $"({Ltl(depth - 1)} {Pick(Connectives)} {Ltl(depth - 1)})",
            3 or 4 =>
                $"({Ltl(depth - 1)} {Pick(["U", "U", "V", "W", "S", "T", $"U{Bounds()}", $"S{Bounds()}"])} {Ltl(depth - 1)})",
            5 => $"{Pick(["F", "G", "O", "H"])}{Bounds()} {Ltl(depth - 1)}",
            _ => $"{Pick(["", "", "!"])}{Pick(["X", "F", "G", "F", "G", "Y", "Z", "O", "H"])} {Ltl(depth - 1)}",
        };

    public string Ctl(int depth) =>
        (depth == 0 ? 0 : Random.Next(8)) switch
        {
            0 => Boolean(0, Letter),
            1 or 2 => $"({Ctl(depth - 1)} {Pick(Connectives)} {Ctl(depth - 1)})",
            3 or 4 => $"{Pick(["A", "E"])}[{Ctl(depth - 1)} {Pick(["U", "U", "V", "W", $"U{Bounds()}"])} {Ctl(depth - 1)}]",
            _ =>
                $"{Pick(["", "", "!"])}{Pick(["A", "E"])}{Pick(["X", "F", "G", $"F{Bounds()}", $"G{Bounds()}"])} {Ctl(depth - 1)}",
        };

    public Formula[] Fairness() =>
        [.. Enumerable.Range(0, Random.Next(3)).Select(_ => HsCheck.Formula.ParseState(Boolean(1, Letter)))];

    public string UniversalFormula(int depth, int leafDepth) =>
        depth == 0 || Random.Next(6) == 0 ? Boolean(leafDepth + 1, HomogeneousAtom)
        : Random.Next(4) == 0 ? $"({UniversalFormula(depth - 1, leafDepth)} & {UniversalFormula(depth - 1, leafDepth)})"
        : $"[{Pick(Universal)}]{UniversalFormula(depth - 1, leafDepth)}";

    public string Formula(int depth, string[] relations, Func<string> leaf) =>
        (depth == 0 ? 0 : Random.Next(10)) switch
        {
            0 => leaf(),
            1 => $"!{Formula(depth - 1, relations, leaf)}",
            2 or 3 or 4 => $"({Formula(depth - 1, relations, leaf)} {Pick(Connectives)} {Formula(depth - 1, relations, leaf)})",
            5 or 6 => $"<{Pick(relations)}>{(Random.Next(8) == 0 ? "^2 " : "")}{Formula(depth - 1, relations, leaf)}",
            _ => $"[{Pick(relations)}]{Formula(depth - 1, relations, leaf)}",
        };

    public string Boolean(int depth, Func<string> atom) =>
        (depth == 0 ? Random.Next(3) : Random.Next(12)) switch
        {
            0 or 1 => atom(),
            2 => $"!{atom()}",
            _ => $"({Boolean(depth - 1, atom)} {Pick(Connectives)} {Boolean(depth - 1, atom)})",
        };

    public string Letter() => Pick(_letters);

    public int[] Track(KripkeStructure model, int length)
    {
        List<int> track = [Random.Next(model.StateCount)];
        while (track.Count < length)
            track.Add(Pick(model.Listed().Graph.Successors(track[^1]).ToArray()));
        return [.. track];
    }

    /// <summary>The text with a few random deletions, insertions and repetitions.</summary>
    public string Mangle(string text, string insertions)
    {
        for (int edits = Random.Next(1, 4); edits > 0; edits--)
        {
            int at = Random.Next(text.Length + 1),
                length = Random.Next(Math.Min(6, text.Length - at) + 1);
            text = Random.Next(7) switch
            {
                0 => text[..at],
                1 or 2 => text.Remove(at, length),
                3 => text.Insert(Random.Next(text.Length + 1), text.Substring(at, length)),
                _ => text.Insert(at, insertions[Random.Next(insertions.Length)].ToString()),
            };
        }

        return text;
    }

    private string Bounds() => Pick(["[0,0]", "[0,1]", "[0,3]", "[1,1]", "[1,2]", "[2,2]", "[2,4]"]);

    public T Pick<T>(T[] items) => items[Random.Next(items.Length)];

    private string HomogeneousAtom() =>
        Random.Next(12) switch
        {
            0 => $"{{{StateExpression()}}}",
            1 => $"some{{{StateExpression()}}}",
            2 => Random.Next(2) == 0 ? "true" : "false",
            _ => Letter(),
        };

    private string Atom() =>
        Random.Next(7) switch
        {
            0 => $"first{{{StateExpression()}}}",
            1 => $"last{{{StateExpression()}}}",
            2 => $"len {Pick(Comparators)} {Random.Next(1, 5)}",
            3 => $"count{{{StateExpression()}}} {Pick(Comparators)} {Random.Next(3)}",
            4 => $"match({Pattern(2)})",
            _ => HomogeneousAtom(),
        };

    private string StateExpression() => Boolean(Random.Next(2), () => Random.Next(4) == 0 ? Condition() : Letter());

    private string Condition() =>
        Random.Next(6) switch
        {
            0 => $"{Number(2)} {Pick(Comparators)} {Number(1)}",
            1 => $"{Number(1)} in {Pick(["{0, 2}", "{n - 1, 1}", "1..2", "-1..n"])}",
            _ => $"n {Pick(Comparators)} {Random.Next(3)}",
        };

    private string Number(int depth) =>
        (depth == 0 ? Random.Next(2) : Random.Next(5)) switch
        {
            0 => "n",
            1 => $"{Random.Next(-2, 4)}",
            2 => $"({Number(depth - 1)} {Pick(["/", "mod"])} {Pick(["2", "-2", "(n + 1)"])})",
            _ => $"({Number(depth - 1)} {Pick(["+", "-", "*"])} {Number(depth - 1)})",
        };

    private string Pattern(int depth) =>
        (depth == 0 ? Random.Next(3) : Random.Next(3, 7)) switch
        {
            0 => ".",
            1 => Letter(),
            2 => $"{{{StateExpression()}}}",
            3 => $"({Pattern(depth - 1)} | {Pattern(depth - 1)})",
            4 => $"({Pattern(depth - 1)}){Pick(["*", "+", "?"])}",
            _ => $"({Pattern(depth - 1)} {Pattern(depth - 1)}{Pick(["", "*"])})",
        };
}
