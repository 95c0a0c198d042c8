namespace HsCheck.Tests.Support;

/// <summary>
/// Seeded SMV expressions of each type, with every operator and function, over the variables of <see cref="Declarations"/>.
/// </summary>
internal sealed class SmvExpressions(Generator generator)
{
    public const string Declarations =
        "MODULE main VAR b : boolean; n : -3..2; e : {red, 7, green}; u : unsigned word[3]; s : signed word[3]; DEFINE a := [2, n, -n];";

    public string Any(int depth) => generator.Pick<Func<int, string>>([Boolean, Integer, Unsigned, Signed])(depth);

    public string Boolean(int depth) =>
        Fill(
            depth,
            ["b", "TRUE", "e = red", "e != n"],
            [
                "!B",
                "B & B",
                "B | B",
                "B xor B",
                "B xnor B",
                "B -> B",
                "B <-> B",
                "I < I",
                "I >= I",
                "I = I",
                "U <= U",
                "S > S",
                "S != S",
                "I in {I, I} union 0..1",
                "{I, 1} in -1..2",
                "bool(I)",
                "bool(U[1:1])",
                "B ? B : B",
                "(B ? e : green) in {7, green}",
            ]
        );

    private string Integer(int depth) =>
        Fill(
            depth,
            ["n", "n", "2", "-1", "2147483647"],
            [
                "I + I",
                "I - I",
                "I * I",
                "I / I",
                "I mod I",
                "- I",
                "abs(I)",
                "min(I, I)",
                "max(I, I)",
                "count(B, B, B)",
                "toint(B)",
                "toint(U)",
                "toint(S)",
                "a[I]",
                "case B : I; B : I; esac",
                "B ? I : I",
                "sizeof(U :: S)",
            ]
        );

    private string Unsigned(int depth) =>
        Fill(
            depth,
            ["u", "u", "0ud3_5", "0b_011", "uwconst(2, 3)"],
            [
                "U + U",
                "U - U",
                "U * U",
                "U / U",
                "U mod U",
                "- U",
                "!U",
                "U & U",
                "U | U",
                "U xor U",
                "U -> U",
                "U <-> U",
                "U << I",
                "U >> U",
                "unsigned(S)",
                "(U :: S)[4:2]",
                "word1(B) :: U[1:0]",
                "extend(S[2:1], 1)",
                "resize(resize(U, 2), 3)",
                "B ? U : U",
            ]
        );

    private string Signed(int depth) =>
        Fill(
            depth,
            ["s", "s", "-0sd3_3", "0sb3_100", "swconst(-1, 3)"],
            [
                "S + S",
                "S - S",
                "S * S",
                "S / S",
                "S mod S",
                "- S",
                "!S",
                "S xnor S",
                "S >> I",
                "S << U",
                "signed(U)",
                "resize(resize(S, 2), 3)",
                "resize(extend(S, 2) * extend(S, 2), 3)",
                "abs(S)",
                "max(S, S)",
            ]
        );

    /// <summary>A leaf, or a form whose capital letters are replaced by expressions of their types.</summary>
    private string Fill(int depth, string[] leaves, string[] forms) =>
        depth == 0 || generator.Random.Next(6) == 0
            ? $"({generator.Pick(leaves)})"
            : $"({string.Concat(generator.Pick(forms).Select(letter => letter switch { 'B' => Boolean(depth - 1), 'I' => Integer(depth - 1), 'U' => Unsigned(depth - 1), 'S' => Signed(depth - 1), _ => $"{letter}" }))})";
}
