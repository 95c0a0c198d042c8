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
    public static Modality? Promise(Formula formula) =>
        new Claim(formula, true)
            .WithHelpers()
            .Where(claim => claim.Boxed is null)
            .Select(claim => claim.Formula as Modality)
            .FirstOrDefault(diamond => diamond?.Relation.IsIn(RelationSet.Future) == true);
}
