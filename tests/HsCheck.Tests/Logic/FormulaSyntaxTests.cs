using HsCheck.Logic;

namespace HsCheck.Tests.Logic;

public sealed class FormulaSyntaxTests
{
    [Theory]
    [InlineData("⊤ ∧ ¬⊥ ∨ p → q ↔ r", "true & !false | p -> q <-> r")]
    [InlineData("not p and ~q || r => p <=> q && r", "!p & !q | r -> p <-> q & r")]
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
    [InlineData("!len>1&count{p}≤2", "!(len > 1) & count{p} <= 2")]
    [InlineData("match(req{!ack}*(a|b .)+ .? {c})", "match(req {!ack}* (a | b .)+ .? c)")]
    [InlineData("\u00a0p\t&\r\nq\ufeff", "p & q")]
    [InlineData(@"p /\ q \/ r ⇒ p", "p & q | r -> p")]
    [InlineData(
        @"$\langle A\rangle\neg p \wedge [\overline{B}]\left(\top \to \langle\bar E\rangle\, q\right)$",
        "<A>!p & [~B](true -> <~E>q)"
    )]
    public void PrintsTheFirstSpelling(string written, string printed) => Formula.Parse(written).ToString().Should().Be(printed);

    [Theory]
    [InlineData("p &", 4, "expected a formula")]
    [InlineData("(p | q", 7, "expected ')'")]
    [InlineData("p q", 3, "expected a connective")]
    [InlineData("<X>p", 1, "A B E L D O")]
    [InlineData("G p", 1, "LTL or CTL")]
    [InlineData("some(p)", 5, "takes braces")]
    [InlineData("p –> q", 3, "typographic dash")]
    [InlineData("-p", 1, "negation")]
    [InlineData("E[p U q]", 1, "LTL or CTL")]
    [InlineData("[]<>p", 1, "LTL or CTL")]
    [InlineData("x = 3", 3, "braces")]
    [InlineData("{x < \"big\"}", 6, "orders integers")]
    [InlineData("{x = 99999999999999999999}", 6, "64 bits")]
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
    public void Classifies(string written, string name, Engine engine) =>
        Fragment.Of(Formula.Parse(written)).Should().BeEquivalentTo(new { Name = name, Engine = engine });

    [Fact]
    public void PrintedFormulasParseBackToTheSameTree()
    {
        var generator = new Generator(1);
        for (int round = 0; round < 1000; round++)
        {
            Formula formula = Formula.Parse(generator.AnyFormula(5));
            Tree(Formula.Parse(formula.ToString())).Should().Be(Tree(formula));
        }
    }

    [Fact]
    public void MangledTextGivesAFormulaOrALocatedError()
    {
        var generator = new Generator(2);
        for (int round = 0; round < 4000; round++)
        {
            string text = generator.Mangle(generator.AnyFormula(3), "()[]{}<>~!&|-=^\"\\.*9 \n\0\ud800Ā\u0304GU");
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
            Chain chain => $"{chain.Connective}({string.Join(", ", chain.Operands.Select(Tree))})",
            Modality modality => $"{modality.Relation} {modality.IsBox}({Tree(modality.Operand)})",
            Match match => Tree(match.Pattern),
            StateTest test => $"{test.Scope}({Tree(test.Expression)})",
            Tally tally => $"{tally.Comparator} {tally.Bound}({string.Concat(tally.Operands.Select(Tree))})",
            Not not => $"Not({Tree(not.Operand)})",
            _ => formula.ToString(),
        };

    private static string Tree(Pattern pattern) =>
        $"{pattern.Kind}({(pattern.Expression is null ? string.Join(", ", pattern.Parts.Select(Tree)) : Tree(pattern.Expression))})";
}
