namespace HsCheck.Diagrams;

/// <summary>A transition relation, in whichever shape makes its images cheap.</summary>
internal abstract class StepRelation(Kernel kernel)
{
    public Kernel Kernel => kernel;

    /// <summary>Whether <see cref="Closure"/> is much cheaper than a breadth-first search.</summary>
    public virtual bool Saturates => false;

    /// <summary>The states one step after the set, or one step before it.</summary>
    public abstract Bdd Image(Bdd set, bool isForward);

    /// <summary>The inputs with which a transition is a step; false if there are none.</summary>
    public abstract Bdd InputsOf(Transition transition);

    /// <summary>A relation with the same images of and inside a set, which is cheaper if the set is small.</summary>
    public virtual StepRelation Leaving(Bdd sources) => this;

    /// <summary>The set, and the states that steps lead to from it without leaving another.</summary>
    public virtual Bdd Closure(Bdd set, Bdd within, bool isForward)
    {
        using DiagramScope scope = kernel.OpenScope();
        for (Bdd fresh = set; !fresh.IsFalse; set |= fresh)
        {
            scope.KeepOnly(set, fresh);
            fresh = (Image(Smaller(fresh, set), isForward) & within) - set;
        }

        return scope.Export(set);
    }

    /// <summary>A search may go on from any set between its newest states and all that it has seen.</summary>
    public Bdd Smaller(Bdd fresh, Bdd seen) => kernel.Size(fresh) <= kernel.Size(seen) ? fresh : seen;
}

/// <summary>Steps in the direction of time, so that a formula's conditions on steps apply to them.</summary>
internal abstract class ForwardSteps(Kernel kernel) : StepRelation(kernel)
{
    /// <summary>The steps that satisfy a condition on their source, their inputs and their target.</summary>
    public abstract ForwardSteps Where(Bdd condition);
}

/// <summary>The steps of a model alone, which can be listed.</summary>
internal abstract class ModelSteps(Kernel kernel) : ForwardSteps(kernel)
{
    public abstract override ModelSteps Where(Bdd condition);

    /// <summary>
    /// The steps from a set without their inputs, in parts that may overlap. Other variables than those written stay.
    /// </summary>
    public abstract IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources);
}
