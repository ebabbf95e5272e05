import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Any less leaves no room between the margins. */
const NARROWEST = 100;

interface FigureProps<Data> {
  title: string;
  chart(data: Data, width: number): Element;
  data: Data;
  children: ComponentChildren;
}

export function Figure<Data>({ title, chart, data, children }: FigureProps<Data>): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth < NARROWEST) return;
      const drawn = chart(data, element.clientWidth);
      // A strict content security policy refuses Plot's own rules, so the style sheet has them.
      drawn.querySelector("style")?.remove();
      // The holder is the picture. Plot labels its groups in a way that screen readers do not take.
      drawn.setAttribute("aria-hidden", "true");
      element.replaceChildren(drawn);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [chart, data]);
  return (
    <figure class="card">
      <figcaption>
        <h3>{title}</h3>
        <p>{children}</p>
      </figcaption>
      <div class="chart" role="img" aria-label={title} ref={holder} />
    </figure>
  );
}

/** `names` is keyed by the class that gives each its colour. */
export function Legend({ names }: { names: Readonly<Record<string, string>> }): JSX.Element {
  return (
    <ul class="legend">
      {Object.entries(names).map(([tone, name]) => (
        <li key={tone} class={tone}>
          {name}
        </li>
      ))}
    </ul>
  );
}
