package org.hilbench.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts attempts from several results folders in order. Between folders their clocks decide. Within one folder the
 * attempts' numbers do, since a station's clock may jump back. A number that comes a second time shows that the unit's
 * folder was removed and the numbering began again, so that attempt follows all that had arrived before it.
 */
public final class Order {
    private Order() {}

    /** What places an attempt among others. */
    public interface Filed {
        String id();

        UnitKey unit();

        /** Names the results folder within which {@link #attempt()} counts. */
        String origin();

        int attempt();

        /** When it reached the database, by the database's clock. */
        Instant uploaded();

        /** Returns the time that places it among the attempts of other folders. */
        Instant placed();
    }

    /** An attempt, how often its folder's numbers had repeated by then, and the earliest that it can have started. */
    private record Place<T extends Filed>(T filed, int series, Instant notBefore) {}

    /**
     * Returns the attempts, oldest first.
     *
     * @param attempts of each serial among them, all that are known
     */
    public static <T extends Filed> List<T> of(Collection<T> attempts) {
        Comparator<Place<T>> inFolder = Comparator.<Place<T>>comparingInt(Place::series)
                .thenComparingInt(place -> place.filed().attempt())
                .thenComparing(place -> place.filed().id());
        List<Place<T>> places = inSeries(attempts);
        places.sort(inFolder);
        Map<List<Object>, Instant> latest = new HashMap<>();
        places.replaceAll(place -> {
            T filed = place.filed();
            Instant notBefore =
                    latest.merge(List.of(filed.unit(), filed.origin()), filed.placed(), (a, b) -> a.isAfter(b) ? a : b);
            return new Place<>(filed, place.series(), notBefore);
        });
        places.sort(Comparator.<Place<T>, Instant>comparing(Place::notBefore)
                .thenComparing(place -> place.filed().origin())
                .thenComparing(inFolder));
        return places.stream().map(Place::filed).toList();
    }

    private static <T extends Filed> List<Place<T>> inSeries(Collection<T> attempts) {
        List<T> byArrival = new ArrayList<>(attempts);
        byArrival.sort(Comparator.<T, Instant>comparing(Filed::uploaded)
                .thenComparingInt(Filed::attempt)
                .thenComparing(Filed::id));
        Set<List<Object>> numbers = new HashSet<>();
        Map<List<String>, Integer> repeats = new HashMap<>();
        List<Place<T>> places = new ArrayList<>();
        for (T each : byArrival) {
            List<String> folder = List.of(each.origin(), each.unit().serial());
            boolean repeated = !numbers.add(List.of(folder, each.attempt()));
            places.add(new Place<>(each, repeats.merge(folder, repeated ? 1 : 0, Integer::sum), each.placed()));
        }
        return places;
    }
}
