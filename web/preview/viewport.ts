import type { Point } from '../diagram/curve';
import type { Box } from '../diagram/layout';

const padding = 12;
const largestFit = 1.45;
const dragThreshold = 4;

/** Zoom and pan. The picture is fitted to the pane until the user moves it, and then stays where they put it. */
export class Viewport {
  private x = 0;
  private y = 0;
  private scale = 1;
  private box: Box | undefined;
  private fitted = true;

  constructor(
    private readonly pane: SVGElement,
    private readonly content: SVGElement,
  ) {
    new ResizeObserver(() => this.refit(false)).observe(pane);
    pane.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    pane.addEventListener('pointerdown', (event) => this.drag(event));
  }

  setBox(box: Box): void {
    const glide = this.box !== undefined;
    this.box = box;
    this.refit(glide);
  }

  /** Forgets the picture and the user's view of it. */
  reset(): void {
    this.box = undefined;
    this.fitted = true;
  }

  fit(): void {
    this.fitted = true;
    this.refit(true);
  }

  zoom(factor: number, around?: Point): void {
    const [x, y] = around ?? [this.pane.clientWidth / 2, this.pane.clientHeight / 2];
    const scale = Math.min(6, Math.max(Math.min(0.05, this.scale), this.scale * factor));
    const ratio = scale / this.scale;
    this.scale = scale;
    this.pan((x - this.x) * (1 - ratio), (y - this.y) * (1 - ratio), around === undefined);
  }

  pan(dx: number, dy: number, glide = true): void {
    this.fitted = false;
    this.x += dx;
    this.y += dy;
    this.apply(glide);
  }

  /** Pans just enough to bring a point of the picture into sight. */
  reveal([x, y]: Point): void {
    const shortfall = (at: number, size: number) => {
      const edge = Math.min(48 * this.scale, size / 2);
      return Math.max(0, edge - at) - Math.max(0, at - size + edge);
    };
    if (!this.fitted) {
      this.pan(shortfall(this.x + x * this.scale, this.pane.clientWidth), shortfall(this.y + y * this.scale, this.pane.clientHeight));
    }
  }

  private refit(glide: boolean): void {
    const { box, pane } = this;
    if (!this.fitted || box === undefined || pane.clientWidth <= 2 * padding || pane.clientHeight <= 2 * padding) {
      return;
    }
    this.scale = Math.min(largestFit, (pane.clientWidth - 2 * padding) / box.width, (pane.clientHeight - 2 * padding) / box.height);
    this.x = pane.clientWidth / 2 - (box.x + box.width / 2) * this.scale;
    this.y = pane.clientHeight / 2 - (box.y + box.height / 2) * this.scale;
    this.apply(glide);
  }

  private apply(glide: boolean): void {
    this.content.classList.toggle('gliding', glide);
    this.content.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** A touchpad's pinch arrives as a wheel event with Ctrl held. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const { left, top } = this.pane.getBoundingClientRect();
      this.zoom(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), [event.clientX - left, event.clientY - top]);
    } else {
      this.pan(-event.deltaX, -event.deltaY, false);
    }
  }

  private drag(down: PointerEvent): void {
    if (down.button > 1) {
      return;
    }
    const done = new AbortController();
    const { signal } = done;
    let last = down;
    const move = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (event.buttons === 0) {
        done.abort();
      } else if (last !== down || Math.hypot(dx, dy) >= dragThreshold) {
        this.pane.setPointerCapture(event.pointerId); // which also keeps the click from the state below
        this.pan(dx, dy, false);
        last = event;
      }
    };
    window.addEventListener('pointermove', move, { signal });
    window.addEventListener('pointerup', () => done.abort(), { signal });
  }
}
