using HsCheck.Logic;
using HsCheck.Specs;

namespace HsCheck.Tests.Logic;

public sealed class FormulaSyntaxTests
{
    [Theory]
    [InlineData("⊤ ∧ ¬⊥ ∨ p → q ↔ r", "(true & !false | p -> q) <-> r")]
    [InlineData("not p and ~q || r => p <=> q && r", "(!p & !q | r -> p) <-> q & r")]
    [InlineData("NOT p AND True", "!p & true")]
    [InlineData("not[A]p or[B]q", "![A]p | [B]q")]
    [InlineData("⟨A⟩<Ai>[Abar]<Ā>[A\u0304]<A\u0305>p", "<A><~A>[~A]<~A>[~A]<~A>p")]
    [InlineData("<B̄>[Ē]<L̅><Dbar>[Ō]< ~ E >p", "<~B>[~E]<~L><~D>[~O]<~E>p")]
    [InlineData("<B>^3 p & <B><B><B>p & [E]^2p & <A>^0 p", "<B>^3 p & <B>^3 p & [E][E]p & p")]
    [InlineData("(p | (q & r)) -> (p -> q)", "p | q & r -> p -> q")]
    [InlineData("((p -> q) -> r) & (p & q)", "((p -> q) -> r) & (p & q)")]
    [InlineData(
        "\"any name\" & \"true\" & \"a\\\"b\\n\" & \"p\" & e\u0301t\u00e9",
        "\"any name\" & \"true\" & \"a\\\"b\\n\" & p & été"
    )]
    [InlineData("len & count & match | some | first | last <-> len", "len & count & match | some | first | last <-> len")]
    [InlineData("{pc[1]=crit&rm.state!=\"a b\"|n<-3|x==\"7\"}", "{pc[1] = crit & rm.state != \"a b\" | n < -3 | x = \"7\"}")]
    [InlineData("{x = 007 | 007 = x}", "{x = 7 | 007 = x}")]
    [InlineData("!len>1&count{p}≤2", "!(len > 1) & count{p} <= 2")]
    [InlineData("match(req{!ack}*(a|b .)+ .? {c})", "match(req {!ack}* (a | b .)+ .? c)")]
    [InlineData("\u00a0p\t&\r\nq\ufeff", "p & q")]
    [InlineData(@"p /\ q \/ r ⇒ p", "p & q | r -> p")]
    [InlineData(
        @"$\langle A\rangle\neg p \wedge [\overline{B}]\left(\top \to \langle\bar E\rangle\, q\right)$",
        "<A>!p & [~B](true -> <~E>q)"
    )]
    [InlineData("[]<>p & p R q U r", "G F p & (p V q) U r")]
    [InlineData("G (pc = wait -> F[1,5] pc = crit) & !p U X q", "G (pc = wait -> F[1,5] (pc = crit)) & !p U X q")]
    [InlineData("A [ p & q U EX r ] | E[p U[1,2] q]", "A[(p & q) U EX r] | E[p U[1,2] q]")]
    [InlineData("p ; q ; <B>r -> (p ; (q ; r)) & p", "p ; q ; <B>r -> (p ; (q ; r)) & p")]
    [InlineData(
        "{(x+1)*2<=-y mod 3-(1-z)&x in{a,\"b\",2}|x in 1..n+1|a in s}",
        "{(x + 1) * 2 <= (0 - y) mod 3 - (1 - z) & x in {a, \"b\", 2} | x in 1..n + 1 | a in s}"
    )]
    [InlineData("p & forall i in 1..2: a[i + 1] | len <= 2 * i", "p & ((a[2] | len <= 2) & (a[3] | len <= 4))")]
    [InlineData("{exists m in {m1, m2}: m.pc = m & t[m] = 1}", "{m1.pc = m1 & t[m1] = 1 | m2.pc = m2 & t[m2] = 1}")]
    [InlineData("G U F & G U & X in = 1", "G U F & G U & X (in = 1)")]
    public void PrintsTheFirstSpelling(string written, string printed) => Formula.Parse(written).ToString().Should().Be(printed);

    [Theory]
    [InlineData("p &", 4, "expected a formula")]
    [InlineData("(p | q", 7, "expected ')'")]
    [InlineData("p q", 3, "expected a connective")]
    [InlineData("<X>p", 1, "A B E L D O")]
    [InlineData("G <A>p", 3, "mixes LTL and HS")]
    [InlineData("AG p -> F q", 9, "sofar(f)")]
    [InlineData("[A]{G p}", 5, "speaks of a run")]
    [InlineData("sofar(G p)", 7, "takes an HS formula")]
    [InlineData("GF p", 4, "a word of its own")]
    [InlineData("F[3,1] p", 2, "wrong way round")]
    [InlineData("p & q ; r", 3, "needs parentheses")]
    [InlineData("p ; q | r", 7, "needs parentheses")]
    [InlineData("{x + 1}", 7, "a comparison")]
    [InlineData("forall i in 1..n: p", 16, "a constant")]
    [InlineData("forall i in 1..2000000000: p", 1, "limit of 2000000 characters")]
    [InlineData("forall i in 1..999: forall j in 1..999: forall k in 1..999: p", 41, "limit of 2000000 characters")]
    [InlineData("len < 2 - 3", 7, "0 or more")]
    [InlineData("some(p)", 5, "takes braces")]
    [InlineData("p –> q", 3, "typographic dash")]
    [InlineData("-p", 1, "negation")]
    [InlineData("x = 3", 3, "braces")]
    [InlineData("{x < \"big\"}", 6, "orders integers")]
    [InlineData("{<A>p}", 2, "a letter or a comparison")]
    [InlineData("count{p}", 9, "comparison")]
    [InlineData("len < 1000001", 7, "limit of 1000000")]
    [InlineData("<B>^99999999999999 p", 5, "limit of 20000")]
    [InlineData("𝐩 & \"open", 5, "not closed")]
    [InlineData("match()", 7, "expected a letter")]
    public void LocatesErrors(string written, int column, string cause)
    {
        InputException error = ErrorOf(() => Formula.Parse(written));
        error.Location.Should().Be(new SourceLocation("<formula>", 1, column, written));
        error.Cause.Should().Contain(cause);
    }

    [Theory]
    [InlineData("p | !q", "Prop", Engine.Descriptor)]
    [InlineData("[E]!(p & q) & [D]{p} & !<L>some{q}", "∀AĀBE", Engine.Descriptor)]
    [InlineData("!(<B>p | <~A>q)", "∀AĀBE", Engine.Descriptor)]
    [InlineData("p -> [A]q", "AĀB̄Ē", Engine.Recursive)]
    [InlineData("[~D]<L>p", "AĀB̄Ē", Engine.Recursive)]
    [InlineData("<B><~E>p", "AĀBB̄Ē", Engine.Representative)]
    [InlineData("[O]p", "AĀEB̄Ē", Engine.Representative)]
    [InlineData("[B]p <-> [E]p", "HS", Engine.Representative)]
    [InlineData("[A]last{p}", "extended HS", Engine.Representative)]
    [InlineData("p ; q", "extended HS", Engine.Representative)]
    [InlineData("[A]{EF p}", "∀AĀBE", Engine.Descriptor)]
    [InlineData("p -> AG q", "CTL", Engine.Runs)]
    [InlineData("sofar([B]p) | G {EF q}", "LTL", Engine.Runs)]
    public void Classifies(string written, string name, Engine engine) =>
        Fragment.Of(Formula.Parse(written), Time.Branching).Should().BeEquivalentTo(new { Name = name, Engine = engine });

    [Fact]
    public void PrintedFormulasParseBackToTheSameTree()
    {
        var generator = new Generator(1);
        for (int round = 0; round < Sweep.Rounds(1000); round++)
        {
            Formula formula = Formula.Parse(
                round % 4 == 0 ? generator.Ltl(4)
                : round % 4 == 1 ? generator.Ctl(4)
                : generator.AnyFormula(5)
            );
            Tree(Formula.Parse(formula.ToString())).Should().Be(Tree(formula));
        }
    }

    [Fact]
    public void MangledTextGivesAFormulaOrALocatedError()
    {
        var generator = new Generator(2);
        for (int round = 0; round < Sweep.Rounds(4000); round++)
        {
            string text = generator.Mangle(
                round % 4 == 0 ? generator.Ltl(3)
                    : round % 4 == 1 ? generator.Ctl(3)
                    : generator.AnyFormula(3),
                "()[]{}<>~!&|;:,+-=^\"\\.*9 \n\0\ud800Ā\u0304GU"
            );
            try
            {
                Formula formula = Formula.Parse(text);
                Formula.Parse(formula.ToString()).ToString().Should().Be(formula.ToString());
            }
            catch (InputException error)
            {
                error.Location!.Column.Should().BeInRange(1, error.Location.LineText!.Length + 1, "{0}", text);
            }
        }
    }

    private static string Tree(Formula formula) =>
        formula switch
        {
            Chain chain => $"{chain.Connective}({string.Join(", ", Flattened(chain).Select(Tree))})",
            Chop or Temporal =>
                $"{(formula is Temporal temporal ? FormulaPrinter.Symbol(temporal) : ";")}({string.Join(", ", formula.Operands.Select(Tree))})",
            Condition condition => $"{condition}({string.Join(", ", condition.Sides.Select(Tree))})",
            Modality modality => $"{modality.Relation} {modality.IsBox}({Tree(modality.Operand)})",
            Match match => Tree(match.Pattern),
            StateTest test => $"{test.Scope}({Tree(test.Expression)})",
            Tally tally => $"{tally.Comparator} {tally.Bound}({string.Concat(tally.Operands.Select(Tree))})",
            Not not => $"Not({Tree(not.Operand)})",
            _ => formula.ToString(),
        };

    // A quantifier prints as its instances, and those then join a chain that they start.
    private static Formula[] Flattened(Chain chain) =>
        chain.Operands[0] is Chain first && first.Connective == chain.Connective && chain.Connective >= Connective.Or
            ? [.. Flattened(first), .. chain.Operands[1..]]
            : chain.Operands;

    private static string Tree(Operand operand) =>
        operand is Arithmetic step ? $"{step.Operator}({Tree(step.Left)}, {Tree(step.Right)})" : operand.ToString();

    private static string Tree(Pattern pattern) =>
        $"{pattern.Kind}({(pattern.Expression is null ? string.Join(", ", pattern.Parts.Select(Tree)) : Tree(pattern.Expression))})";

    [Theory]
    [InlineData("G")]
    [InlineData("U")]
    [InlineData("AG")]
    [InlineData("A")]
    [InlineData("in")]
    [InlineData("mod")]
    [InlineData("forall")]
    [InlineData("exists")]
    [InlineData("sofar")]
    [InlineData("const")]
    [InlineData("fairness")]
    [InlineData("G[1]")]
    [InlineData("E[A]")]
    [InlineData("7")]
    public void ALetterOrAVariableNamedLikeAKeywordKeepsItsMeaning(string word)
    {
        var model = KripkeStructure.Parse($"init a\na {{{word} {word}=3 y={word}}} -> a");
        string spec =
            "@\n@ & @\n@ and not @ | (@)\ncheck @: [A]@ -> <B>true | !!@\n{@ = 3 & @ < 4 & @ != 2 & @ >= -1 & y = @}\nmatch(@ @+)\nlet @ = true\n@\n";
        foreach (
            SpecCheck check in ReadSpec("s.hsl", spec.Replace("@", word, StringComparison.Ordinal)).Checks
        )
        {
            (ModelChecker.Check(model, check.Formula).Verdict, check.Formula.Language)
                .Should()
                .Be((Verdict.Holds, Language.Hs), check.Name);
        }
    }
}
