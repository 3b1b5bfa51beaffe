namespace PerfCI.Formats;

/// <summary>
/// Month names in many languages. They are listed here because CI containers often have no culture data.
/// </summary>
public static class MonthNames
{
    private static readonly string[] English =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];

    // German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Czech, Hungarian, Romanian,
    // Turkish, Russian and Ukrainian.
    private static readonly string[] Others =
    [
        "januar jänner janvier enero gennaio janeiro januari tammikuuta styczeń stycznia leden ledna január ianuarie ocak январь января січень січня",
        "februar février fevrier febrero febbraio fevereiro februari helmikuuta luty lutego únor února február februarie şubat февраль февраля лютий лютого",
        "märz mrz maerz mars marzo março maart mrt marts maaliskuuta marzec marca březen března március martie март марта березень березня",
        "avril abril aprile huhtikuuta kwiecień kwietnia duben dubna április aprilie nisan апрель апреля квітень квітня",
        "mai mayo maggio maio mei maj toukokuuta maja květen května május mayıs май мая травень травня",
        "juni juin junio giugno junho kesäkuuta czerwiec czerwca červen června čvn június iunie haziran июнь июня червень червня",
        "juli juillet julio luglio julho heinäkuuta lipiec lipca červenec července čvc július iulie temmuz июль июля липень липня",
        "août aout agosto augustus augusti elokuuta sierpień sierpnia srpen srpna augusztus ağustos август августа серпень серпня",
        "septembre septiembre settembre setembro syyskuuta wrzesień września září szeptember septembrie eylül сентябрь сентября вересень вересня",
        "oktober octobre octubre ottobre outubro lokakuuta październik października říjen října október octombrie ekim октябрь октября жовтень жовтня",
        "novembre noviembre novembro marraskuuta listopad listopada listopadu noiembrie kasım ноябрь ноября нояб листопад листопада",
        "dezember décembre decembre diciembre dicembre dezembro desember joulukuuta grudzień grudnia prosinec prosince decembrie aralık декабрь декабря грудень грудня",
    ];

    /// <summary>The month, from 1, whose name starts with this word; null if there is none or more than one.</summary>
    public static int? Find(string word)
    {
        word = word.ToLowerInvariant();
        if (word.Length < 3)
            return null;
        for (var month = 0; month < English.Length; month++)
        {
            if (English[month].StartsWith(word, StringComparison.Ordinal))
                return month + 1;
        }

        return Only($" {word} ") ?? Only($" {word}");
    }

    private static int? Only(string part) =>
        Enumerable
            .Range(1, 12)
            .Where(month => $" {Others[month - 1]} ".Contains(part, StringComparison.Ordinal))
            .ToList()
            is [var only]
            ? only
            : null;
}
