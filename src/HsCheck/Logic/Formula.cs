using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>
/// A formula of HS, CTL or LTL as it was written. It is immutable, and can be checked against any number of models.
/// </summary>
public abstract class Formula
{
    private protected Formula(Origin origin, params Formula[] operands)
    {
        (Origin, Operands, HasCtl) = (origin, operands, this is Temporal { Quantifier: not PathQuantifier.None });
        foreach (Formula operand in operands)
        {
            (Origin, HasCtl) = (Origin.Through(operand.Origin), HasCtl || operand.HasCtl);
            HasTimes |= operand.HasTimes;
            Depth = Math.Max(Depth, operand.Depth + 1);
            PrintedNodes += operand.PrintsAsName ? 1 : operand.PrintedNodes;
        }

        if (Depth > Limits.Nesting)
            throw origin.Error(TooDeep);
    }

    internal static string TooDeep => $"the formula nests deeper than the limit of {Limits.Nesting} levels";

    /// <summary>Its span. The parser extends it over what no operand covers, such as a closing brace.</summary>
    internal Origin Origin { get; set; }

    /// <summary>Whether it has an operator of CTL, inside braces too.</summary>
    internal bool HasCtl { get; }

    /// <summary>Whether it has an operator whose bounds count time.</summary>
    internal bool HasTimes { get; private protected set; }

    /// <summary>The subformulas, or an atom's state expressions. A <c>let</c> makes several formulas share one.</summary>
    internal Formula[] Operands { get; }

    internal int Depth { get; }

    internal long PrintedNodes { get; } = 1;

    /// <summary>The name that a spec's <c>let</c> gave this formula.</summary>
    internal string? LetName { get; set; }

    internal bool PrintsAsName => LetName is not null && PrintedNodes > Limits.ExpandedLetNodes;

    internal abstract Shape Shape { get; }

    /// <summary>Its logic. A formula with no operator of any is HS.</summary>
    internal Language Language => Shape.Languages == Language.None ? Language.Hs : Shape.Languages;

    /// <summary>The formula as people read it: with <c>let</c> names and quantifiers as they were written.</summary>
    internal string Brief => LetName ?? Opened;

    /// <summary>The same, but one level below its own name.</summary>
    internal string Opened => DeepStack.Run(() => FormulaPrinter.Print(this, keepsNames: true));

    /// <summary>Parses a formula.</summary>
    /// <exception cref="InputException">The text is no formula.</exception>
    public static Formula Parse(string text) => new FormulaParser(new SourceText("<formula>", text)).ParseFormula();

    /// <summary>Parses a state expression, as it would stand between braces. Fairness conditions are of this kind.</summary>
    /// <exception cref="InputException">The text is no state expression.</exception>
    public static Formula ParseState(string text) => new FormulaParser(new SourceText("<state expression>", text)).ParseState();

    /// <summary>The formula in its standard spelling, which parses back to the same tree.</summary>
    public override string ToString() => DeepStack.Run(() => FormulaPrinter.Print(this));

    /// <summary>This formula and those below it, each once, in the order of the text.</summary>
    internal IEnumerable<Formula> Nodes(bool intoAtoms) =>
        DepthFirst.From(this, node => intoAtoms || node is not Atom ? node.Operands : []);

    /// <summary>The same operator on other operands.</summary>
    internal virtual Formula With(Formula[] others) => this;

    /// <summary>The formula with each node changed, from the leaves up. Names, sharing and untouched nodes stay.</summary>
    internal Formula Map(bool intoAtoms, Func<Formula, Formula> change)
    {
        var known = new Dictionary<Formula, Formula>();
        return DeepStack.Run(() => Changed(this));

        Formula Changed(Formula node)
        {
            if (known.TryGetValue(node, out Formula? changed))
                return changed;
            DeepStack.Check();
            Formula[] operands = intoAtoms || node is not Atom ? Array.ConvertAll(node.Operands, Changed) : node.Operands;
            changed = change(operands.SequenceEqual(node.Operands) ? node : node.With(operands));
            changed.LetName ??= node.LetName;
            return known[node] = changed;
        }
    }
}
