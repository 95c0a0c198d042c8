using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Resolving;

/// <summary>
/// A formula that is resolved against one source, with its conjuncts and its class worked out once. Plans, engines, warnings and
/// certificates read these, and never judge the formula's form for themselves. It is immutable.
/// </summary>
internal sealed class Property
{
    private readonly Time _givenTime;
    private readonly Lazy<bool> _failsFinitely;
    private readonly Lazy<Formula?> _inLtl;
    private readonly Lazy<bool> _isSafety;

    /// <param name="formula">The formula.</param>
    /// <param name="time">The time that the options ask for.</param>
    /// <param name="resolution">What its atoms mean.</param>
    /// <param name="language">Its logic, if it may have no operator of that.</param>
    public Property(Formula formula, Time time, Resolution resolution, Language? language = null)
    {
        (Formula, Resolution, Language, _givenTime, Time) = (
            formula,
            resolution,
            language ?? formula.Language,
            time,
            time.For(formula)
        );
        var claim = new Claim(formula, true);
        (Conjuncts, Always, Fragment) = ([.. claim.Conjuncts(Language)], claim.Bare.Always, Fragment.Of(formula, time));
        LooksOnlyInside = Safety.LooksOnlyInside(formula);
        LooksIntoBranchingPast = Time == Time.Branching && formula.FirstOver(RelationSet.Past) is not null;
        Sofars = Language == Language.Ltl ? [.. formula.Nodes(intoAtoms: false).OfType<Sofar>()] : [];
        TrackFormulas = Language == Language.Hs ? [formula] : Array.ConvertAll(Sofars, atom => atom.Operands[0]);
        HasSofarThatLooksOut = Language != Language.Hs && !TrackFormulas.All(Safety.LooksOnlyInside);

        // Each of these is a pass over the formula, which most checks of listed states never need.
        _failsFinitely = new(() => Safety.FailsFinitely(formula));
        _inLtl = new(() =>
            Language == Language.Ctl ? Safety.InLtl(formula)
            : Language == Language.Ltl && !formula.HasCtl ? formula
            : null
        );
        _isSafety = new(() =>
            Time == Time.Branching
            && Language switch
            {
                Language.Invariant => true,
                Language.Hs => Safety.LooksInsideNeighbours(formula),
                _ => InLtl is not null && FailsFinitely && !HasSofarThatLooksOut,
            }
        );
    }

    public Formula Formula { get; }

    public Resolution Resolution { get; }

    public Language Language { get; }

    /// <summary>The simplest time in which it means the same.</summary>
    public Time Time { get; }

    public Fragment Fragment { get; }

    public Claim[] Conjuncts { get; }

    /// <summary>What it says is always so, if that is all that it says.</summary>
    public Claim? Always { get; }

    public Sofar[] Sofars { get; }

    /// <summary>Its formulas of HS: itself, or those in its <c>sofar</c> atoms.</summary>
    public Formula[] TrackFormulas { get; }

    /// <summary>A formula of LTL without CTL that says the same of the same runs; null if none is known.</summary>
    public Formula? InLtl => _inLtl.Value;

    /// <summary>
    /// Whether a counterexample is a finite path that needs nothing outside it, but perhaps a fair run to go on with.
    /// </summary>
    public bool IsSafety => _isSafety.Value;

    /// <inheritdoc cref="Safety.FailsFinitely"/>
    public bool FailsFinitely => _failsFinitely.Value;

    /// <inheritdoc cref="Safety.LooksOnlyInside"/>
    public bool LooksOnlyInside { get; }

    /// <summary>Whether it asks how a state can be reached, other than by the path at hand.</summary>
    public bool LooksIntoBranchingPast { get; }

    public bool HasSofarThatLooksOut { get; }

    /// <summary>Whether it is <c>AG</c> of a state expression, so that one path to a state is all of its failure.</summary>
    public bool IsCtlInvariant => Language == Language.Ctl && Always is { Formula.HasCtl: false };

    /// <summary>What resolving it has shown.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>What it might have been meant as, each with the caution to give if that has another result.</summary>
    public (Warning Caution, Property Property)[] OtherReadings { get; init; } = [];

    /// <summary>If it is a part of some sentences, those. Its evidence speaks of all their atoms.</summary>
    public Formula? Sentences { get; init; }

    /// <summary>Whether a counterexample will be asked for a fair run, although the formula has none.</summary>
    public bool HeedsFairness { get; init; }

    /// <summary>The formula whose atoms its engines must know.</summary>
    public Formula Scope => Sentences ?? Formula;

    public IEnumerable<Atom> Atoms => Resolution.AtomsIn(Scope);

    /// <summary>Another question in the same logic, about the same atoms.</summary>
    public Property With(Formula other) => new(other, _givenTime, Resolution, Language);

    /// <summary>The question whether a formula is never true, on any stretch or at any time.</summary>
    public Property Never(Formula other)
    {
        (Origin origin, Formula denial) = (other.Origin, new Claim(other, false).Asserted);
        PathQuantifier quantifier = Language == Language.Ctl ? PathQuantifier.All : PathQuantifier.None;
        return With(
            Language == Language.Hs
                ? new Modality(origin, Relation.Within, isBox: true, denial)
                : new Temporal(origin, quantifier, TemporalOperator.G, Bounds.Unbounded, denial)
        );
    }

    /// <summary>The same formula in another time.</summary>
    public Property In(Time time) => new(Formula, time, Resolution, Language);

    /// <summary>For what needs only the class of a formula, and has no source.</summary>
    public static Property Unresolved(Formula formula, Time time) => new(formula, time, new Resolution());

    /// <summary>The cautions whose readings differ. One that is an error has no result to differ by.</summary>
    public IEnumerable<Warning> Cautions(Func<Property, bool> differs)
    {
        return OtherReadings.Where(reading => Differs(reading.Property)).Select(reading => reading.Caution);

        bool Differs(Property other)
        {
            try
            {
                return differs(other);
            }
            catch (InputException)
            {
                return false;
            }
        }
    }
}
