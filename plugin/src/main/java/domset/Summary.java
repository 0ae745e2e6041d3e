package domset;

import java.util.List;
import java.util.Map;

/** A column for each key of the library's summary. One that the library would leave out is null. */
public class Summary {
    public final Long nodeCount;
    public final Long relationshipCount;
    public final Long targetCount;
    public final Long size;
    public final Double cost;
    public final Double lowerBound;
    public final Double gap;
    public final Boolean optimal;
    public final Boolean interrupted;
    public final Long unobservedCount;
    /** A float if the targets have a worth, and otherwise an integer. */
    public final Number observedUpperBound;

    public final Long added;
    public final Long removed;
    public final Long coreSize;
    public final Map<String, Object> leafRemoval;
    public final Long preProcessingMillis;
    public final Long computeMillis;
    public final List<String> warnings;
    public final Map<String, Object> configuration;
    public final Long shortCount;
    public final Map<String, Object> roles;
    public final Double observedWeight;
    public final Double totalWeight;
    public final Double distance;
    public final Double distanceLowerBound;

    Summary(Message summary) {
        nodeCount = summary.get("nodeCount");
        relationshipCount = summary.get("relationshipCount");
        targetCount = summary.get("targetCount");
        size = summary.get("size");
        cost = summary.get("cost");
        lowerBound = summary.get("lowerBound");
        gap = summary.get("gap");
        optimal = summary.get("optimal");
        interrupted = summary.get("interrupted");
        unobservedCount = summary.get("unobservedCount");
        observedUpperBound = summary.get("observedUpperBound");
        added = summary.get("added");
        removed = summary.get("removed");
        coreSize = summary.get("coreSize");
        leafRemoval = summary.get("leafRemoval");
        preProcessingMillis = summary.get("preProcessingMillis");
        computeMillis = summary.get("computeMillis");
        warnings = summary.get("warnings");
        configuration = summary.get("configuration");
        shortCount = summary.get("shortCount");
        roles = summary.get("roles");
        observedWeight = summary.get("observedWeight");
        totalWeight = summary.get("totalWeight");
        distance = summary.get("distance");
        distanceLowerBound = summary.get("distanceLowerBound");
    }

    public static final class OfWrite extends Summary {
        public final Long writeMillis;
        public final Long nodePropertiesWritten;
        public final Boolean coverHolds;
        public final Map<String, Object> planned;
        public final Long writeRelationshipCount;
        public final Long relationshipsWritten;
        public final Long relationshipsDeleted;
        public final Long nodeLabelsWritten;

        OfWrite(Message summary) {
            super(summary);
            writeMillis = summary.get("writeMillis");
            nodePropertiesWritten = summary.get("nodePropertiesWritten");
            coverHolds = summary.get("coverHolds");
            planned = summary.get("planned");
            writeRelationshipCount = summary.get("writeRelationshipCount");
            relationshipsWritten = summary.get("relationshipsWritten");
            relationshipsDeleted = summary.get("relationshipsDeleted");
            nodeLabelsWritten = summary.get("nodeLabelsWritten");
        }
    }

    public static final class OfVerify extends Summary {
        public final Boolean valid;
        public final Long staleCount;
        public final List<String> unobserved;
        public final List<String> misplaced;
        public final Map<String, Object> names;
        public final List<String> underObserved;
        public final List<String> newlyUnobserved;

        OfVerify(Message summary) {
            super(summary);
            valid = summary.get("valid");
            staleCount = summary.get("staleCount");
            unobserved = summary.get("unobserved");
            misplaced = summary.get("misplaced");
            names = summary.get("names");
            underObserved = summary.get("underObserved");
            newlyUnobserved = summary.get("newlyUnobserved");
        }
    }
}
