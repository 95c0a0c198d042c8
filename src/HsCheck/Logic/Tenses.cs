namespace HsCheck.Logic;

/// <summary>Which way a formula looks out of its track, and what <see cref="Time"/> makes of that.</summary>
internal static class Tenses
{
    /// <summary>The relations that stay on one line of time, and do not range over the model.</summary>
    public static RelationSet Line(this Time time) =>
        time switch
        {
            Time.Branching => RelationSet.None,
            Time.LinearPast => RelationSet.Past,
            Time.Linear => RelationSet.Past | RelationSet.Future,
        };

    /// <summary>The first modality of a formula that uses one of some relations; null if there is none.</summary>
    public static Modality? FirstOver(this Formula formula, RelationSet relations) =>
        formula.Nodes(intoAtoms: true).OfType<Modality>().FirstOrDefault(modality => modality.Relation.IsIn(relations));

    /// <summary>
    /// The simplest time in which a formula means the same. In HS, linear time also leaves out what lies on no run.
    /// </summary>
    public static Time For(this Time time, Formula formula)
    {
        if (time == Time.Linear && (formula.Language == Language.Hs || formula.FirstOver(RelationSet.Future) is not null))
            return Time.Linear;
        return time != Time.Branching && formula.FirstOver(RelationSet.Past) is not null ? Time.LinearPast : Time.Branching;
    }

    /// <summary>A modality by which a formula asks for some continuation; null if it has none.</summary>
    public static Modality? Promise(Formula formula)
    {
        var seen = new HashSet<(Formula, Polarity)>();
        var pending = new Stack<(Formula Node, Polarity Polarity)>([(formula, Polarity.Positive)]);
        while (pending.TryPop(out (Formula Node, Polarity Polarity) next))
        {
            if (!seen.Add(next) || next.Node is Atom and not Sofar)
                continue;
            if (next.Node is Modality modality && modality.Relation.IsIn(RelationSet.Future))
            {
                if (next.Polarity.HasFlag(modality.IsBox ? Polarity.Negative : Polarity.Positive))
                    return modality;
            }

            foreach ((int index, Formula operand) in next.Node.Operands.Index().Reverse())
                pending.Push((operand, Polarities.Of(next.Node, index, next.Polarity)));
        }

        return null;
    }
}
